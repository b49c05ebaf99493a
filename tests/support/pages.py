"""A reader's view of a calculator, through its public attributes."""

from playwright.sync_api import expect

PATIENCE_MS = 45_000
expect.set_options(timeout=15_000)


class CalculatorView:
    def __init__(self, page, index=0):
        self.page, self.root = page, page.locator("[data-calculator]").nth(index)

    def becomes(self, state="ready"):
        expect(self.root).to_have_attribute("data-state", state, timeout=PATIENCE_MS)
        return self

    def field(self, name):
        return self.root.locator(f'[name="{name}"], .hw-editor [data-edit="{name}"]')

    def fill(self, **texts):
        for name, text in texts.items():
            self.field(name).fill(text)
        return self

    def choose(self, **values):
        for name, value in values.items():
            self.field(name).select_option(value)
        return self

    def result(self, name):
        return self.root.locator(f'[data-result="{name}"]')

    def si(self, name):
        self.becomes("ready")
        return float(self.result(name).get_attribute("data-si"))

    def error(self, name):
        return self.root.locator(f'[data-error="{name}"]')

    def press(self, label):
        self.root.get_by_role("button", name=label, exact=True).first.click()
        return self

    def unfold(self, text):
        self.root.locator("summary", has_text=text).first.click()
        return self


def python_worker(page):
    return next(
        worker for worker in page.workers if "runtime/worker" in worker.url and worker.evaluate("'pyodide' in self")
    )


def wait_for(page, condition):
    """`condition` is an async JavaScript expression. Playwright's own polling needs eval, which the policy forbids."""
    page.evaluate(
        f"""async () => {{
          for (let tries = 0; !({condition}); tries++) {{
            if (tries > {PATIENCE_MS / 100}) throw new Error("Timed out");
            await new Promise((wake) => setTimeout(wake, 100));
          }}
        }}"""
    )


def wait_for_offline_copy(page):
    wait_for(page, "navigator.serviceWorker.controller?.state === 'activated'")


SNAPSHOT_FILE = """async () => (await navigator.storage.getDirectory())
  .getFileHandle(`hw-snapshot ${encodeURIComponent(__md_scope.pathname)}`)"""
# Null until the file is whole.
SNAPSHOT_INDEX = f"""() => ({SNAPSHOT_FILE})().then((handle) => handle.getFile())
  .then((file) => file.slice(0, 16384).text()).then(JSON.parse).catch(() => null)"""


def wait_for_snapshot(page):
    wait_for(page, f"await ({SNAPSHOT_INDEX})()")


def page_paths(site):
    return sorted(path.parent.relative_to(site).as_posix().strip(".") + "/" for path in site.rglob("index.html"))
