"""Seeded links and edits for the pipe calculator, as the script would send them."""

import random
from urllib.parse import urlencode

from hwsite.provisional.picks import offered_links

FLOW_UNITS = {
    "L/s": 1e-3,
    "L/min": 1.67e-5,
    "m³/s": 1,
    "m³/h": 2.8e-4,
    "gpm": 6.3e-5,
    "igpm": 7.6e-5,
    "cfs": 0.028,
    "MGD": 0.044,
}
HEAD_UNITS = {"m": 1, "ft": 0.3, "kPa": 0.1, "bar": 10, "psi": 0.7}
# By field: its units with their rough sizes, which only keep the numbers realistic, and its usual range.
QUANTITIES = {
    "flow": (FLOW_UNITS, 0.004, 0.08),
    "head_loss": (HEAD_UNITS, 1, 12),
    "diameter": ({"mm": 1e-3, "cm": 0.01, "m": 1, "in": 0.025, "ft": 0.3}, 0.08, 0.3),
    "length": ({"m": 1, "km": 1000, "ft": 0.3, "mi": 1600}, 60, 900),
    "k": ({"": 1}, 0.2, 6),
    "rise": ({"m": 1, "ft": 0.3}, 0.5, 40),
    "start_pressure": (HEAD_UNITS, 2, 80),
    "c": ({"": 1}, 60, 165),
}
UNKNOWNS = ("head_loss", "flow", "diameter", "length", "c")
ODD_TEXTS = (
    "", " ", "0", "-0", "-3", "+4", "5.", ".5", "2,5", "1,125", "1.125", "4.026", "1 200", "1.2.3", "1e3", "2e-9",
    "1e99", "abc", "1 1/4", "40/60 psi", "6-inch", '6"', "5' 6\"", "3 GPM", "12 m3/h", "7 mL/s", "2 kg", "٣", "10 %",
    "<b>", "007", "0.00001", "99999999", "1234567890123456789", "2.5625", "\t8", "8\u00a0m", "5 e", "5e", "1,5e2",
    "12,", "1.500 m", "9'", "2 inch", "30 feet", "4 MM", "8 LPS", "2 MI", "40 KPA",
)  # fmt: skip
OTHER_FIELDS = {
    "form": ("standard", "fire", "epanet", "STANDARD", ""),
    "temperature": ("15 °C", "60 °C", "59 °F", "15", ""),
    "temperature_unit": ("°F", "°C", "K"),
    "roughness": ("", "0.1 mm", "0"),
    "family": ("", "steel-sch40"),
    "size": ("", "6"),
    "fittings": ("", "2 elbows"),
    "fitting_allowance": ("", "10", "0"),
    "outlets": ("", "30", "1"),
    "given": ("head_loss", "end_pressure"),
    "end_pressure": ("0 kPa", "200 kPa"),
    "c_source": ("typed", "age", "existing", "design", "fire", "diameter", "AGE", "nowhere"),
    "material": ("pvc", "cast-iron", "copper", "PVC", ""),
    "age": ("10 years", "40 years", "20", ""),
    "attack": ("", "severe"),
    "allowance": ("0", "15"),
    "project": ("", "Mill Lane"),
    "units": ("si", "us", "US", "metric", ""),
    "solve": (*UNKNOWNS, "FLOW", "velocity", ""),
    "flow_unit": ("gpm", "lps", "m", ""),
    "c_unit": ("", "m"),
}
UNKNOWN_FIELDS = ("lenght", "constructor", "__proto__", "toString", "flow_unit_unit", "Flow", "")


class Requests:
    """`plain` ones hold only what the provisional answer should cover. An `odd` one has something else among it."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.picks = offered_links()

    def sometimes(self, share):
        return self.random.random() < share

    def quantity(self, name):
        units, low, high = QUANTITIES[name]
        unit = self.random.choice(list(units))
        value = low * (high / low) ** self.random.random() / units[unit]
        if name != "c" and self.sometimes(0.15):
            value *= 10 ** self.random.uniform(-2, 1)
        if name == "rise" and self.sometimes(0.4):
            value = -value
        return f"{float(f'{value:.{self.random.randint(2, 6)}g}'):g}", unit

    def link_fields(self):
        fields = {"solve": self.random.choice(UNKNOWNS)} if self.sometimes(0.7) else {}
        for name in QUANTITIES:
            if self.sometimes(0.3 if name in ("k", "rise", "start_pressure") else 0.75):
                number, unit = self.quantity(name)
                is_apart = unit and self.sometimes(0.15)
                fields |= {name: number, f"{name}_unit": unit} if is_apart else {name: f"{number} {unit}".strip()}
        if self.sometimes(0.3):
            fields["units"] = self.random.choice(("si", "us"))
        return fields

    def edits(self, decimal):
        name = self.random.choice(list(QUANTITIES))
        number, unit = self.quantity(name)
        number = number.replace(".", decimal)
        kinds = [
            [[name, f"{number} {unit}".strip()]],
            [["units", self.random.choice(("si", "us"))]],
            [["solve", self.random.choice(UNKNOWNS)]],
        ]
        if unit:
            kinds += [[[f"{name}_unit", unit]], [[f"{name}_unit", unit], [name, number]]]
        return self.random.choice(kinds)

    def request(self, fields):
        decimal = self.random.choice("..,")
        edits = [edit for _ in range(self.random.choice((0, 0, 1, 2, 4))) for edit in self.edits(decimal)]
        units = self.random.choice(("", "", "si", "us"))
        return {"calculator": "pipe", "link": urlencode(fields), "units": units, "edits": edits, "decimal": decimal}

    def plain(self):
        return self.request({} if self.sometimes(0.15) else self.link_fields())

    def odd(self):
        fields = self.random.choice([self.link_fields(), dict(self.random.choice(self.picks))])
        name, kind = self.random.choice(list(QUANTITIES)), self.random.randrange(8)
        other = self.random.choice(list(OTHER_FIELDS))
        text, other_text = self.random.choice(ODD_TEXTS), self.random.choice(OTHER_FIELDS[other])
        changes = {0: {name: text}, 1: {other: other_text}, 2: {other: other_text}}
        request = self.request(fields | changes.get(kind, {}))
        if kind == 3:
            request["link"] += "&" + urlencode({self.random.choice((*UNKNOWN_FIELDS, *fields)): "12"})
        elif kind == 6:
            menu = self.random.choice(("c_source", "c_source", "material", "age", "attack", "allowance"))
            request["edits"].insert(0, [menu, self.random.choice(OTHER_FIELDS[menu][:2])])
            request["edits"] += [["c", "120"]] if self.sometimes(0.5) else []
        elif kind > 3:
            edit = [other, other_text] if kind == 4 else [name, text]
            request["edits"].insert(self.random.randint(0, len(request["edits"])), edit)
        return request
