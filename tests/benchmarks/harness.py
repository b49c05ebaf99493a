"""What every group of measures shares: fresh browsers, the probe in their pages, and the report."""

import contextlib
import tempfile
import time
from dataclasses import dataclass

from playwright.sync_api import Playwright

from support.browsers import launch_options
from support.host import Host
from support.pages import wait_for_snapshot

LINK = "calculators/pipe/#solve=head_loss&flow=31+L/s&diameter=180+mm&length=420+m&c=132"
# A new browser is still busy starting.
SETTLING_S = 1.2
# Notes when each of Python's answers was laid out, the input or click before it, and any task that blocked the page.
PROBE = """
window.probe = { answers: [], blocked: [], began: 0 };
for (const type of ["input", "click"]) addEventListener(type, (event) => (probe.began = event.timeStamp), true);
new PerformanceObserver((list) => probe.blocked.push(...list.getEntries().map((task) => task.duration)))
  .observe({ type: "longtask" });
new MutationObserver((changes) => {
  if (changes.at(-1).target.dataset.state !== "ready") return;
  document.body.offsetHeight;
  probe.answers.push(performance.now() - probe.began);
}).observe(document, { subtree: true, attributeFilter: ["data-state"] });
"""


@dataclass
class Bench:
    playwright: Playwright
    site: Host
    runs: int

    @contextlib.contextmanager
    def page(self, profile=None, *, locale="en-GB", **options):
        """In a newly started browser, on a new profile unless one is given."""
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as empty:
            context = self.playwright.chromium.launch_persistent_context(
                profile or empty, locale=locale, **launch_options(self.playwright), **options
            )
            context.add_init_script(PROBE)
            page = context.pages[0]
            page.set_default_timeout(120_000)
            time.sleep(SETTLING_S)
            yield page
            context.close()

    def bytes_served(self):
        return sum(size for _, size in self.site.served)


def next_answer(page):
    """Milliseconds from the navigation, input or click to Python's answer."""
    return page.evaluate(
        """async () => {
          while (!probe.answers.length) await new Promise((wake) => setTimeout(wake, 10));
          return probe.answers.splice(0).at(-1);
        }"""
    )


def visit(page, url):
    page.goto(url, wait_until="commit")
    return next_answer(page)


def open_calculator(page, name):
    page.locator(".md-nav--primary").get_by_role("link", name=name, exact=True).click()
    return next_answer(page)


def wait_until_stored(page):
    """Until the offline copy and the snapshot are made, which would otherwise compete for the processor."""
    page.evaluate("async () => void (await navigator.serviceWorker.ready)")
    wait_for_snapshot(page)
    time.sleep(1)


def report(measure, shown, value=None, target=None):
    verdict = "" if target is None else f"at most {target:g}: {'met' if value <= target else 'MISSED'}"
    print(f"{measure:58} {shown:34} {verdict}", flush=True)
