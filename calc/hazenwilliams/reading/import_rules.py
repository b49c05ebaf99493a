"""What a kind of table adds to an import. Each set of rules is loaded on first use, so a page starts without it."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from .columns import Column

if TYPE_CHECKING:
    from .importing.draft import Draft


class ImportRules(NamedTuple):
    """`steps` run in order and turn the `foreign` columns, which only an import knows, into the table's own.

    Of several tables in a file, one that has any column in `needs` is the one meant.
    A line that matches `footnote` is no row, and is kept for the steps.
    """

    foreign: tuple[Column, ...] = ()
    steps: tuple[Callable[["Draft"], None], ...] = ()
    needs: tuple[str, ...] = ()
    footnote: re.Pattern[str] | None = None


def line_rules() -> ImportRules:
    """Pipes that follow one another."""
    from .importing.rule_sets import LINE

    return LINE


def network_pipe_rules() -> ImportRules:
    """Pipes between named nodes."""
    from .importing.rule_sets import NETWORK_PIPES

    return NETWORK_PIPES


def network_node_rules() -> ImportRules:
    from .importing.network_steps import NETWORK_NODES

    return NETWORK_NODES


def material_rules() -> ImportRules:
    """Materials and ages, with no sizes."""
    from .importing.rule_sets import MATERIALS

    return MATERIALS


def curve_rules() -> ImportRules:
    from .importing.rule_sets import CURVE

    return CURVE
