"""Each fault recovers or says what is wrong, and the inputs survive."""

import pytest
from playwright.sync_api import expect
from pytest import approx

from support.cases import friction
from support.pages import (
    SNAPSHOT_FILE,
    SNAPSHOT_INDEX,
    CalculatorView,
    python_worker,
    wait_for,
    wait_for_offline_copy,
    wait_for_snapshot,
)

LOSS = approx(friction(0.031, 0.15, 250, 145))
BLOCKED = """
for (const name of ["localStorage", "sessionStorage", "caches"]) {
  Object.defineProperty(self, name, { get() { throw new DOMException("Blocked", "SecurityError"); } });
}
if (navigator.storage) navigator.storage.getDirectory = () => Promise.reject(new DOMException("", "SecurityError"));
"""
FULL = "Storage.prototype.setItem = () => { throw new DOMException('Full', 'QuotaExceededError'); };"
DAMAGE = """async (prefix) => {
  const cache = await caches.open((await caches.keys()).find((name) => name.startsWith(prefix)));
  for (const request of await cache.keys()) {
    const response = await cache.match(request);
    const bytes = new Uint8Array(await response.arrayBuffer()).fill(7, 40, 4000);
    await cache.put(request, new Response(bytes, response));
  }
}"""


@pytest.fixture(autouse=True)
def failed_downloads_are_expected(reader):
    reader.expected_errors = ("Failed to load", "net::ERR")


@pytest.mark.parametrize(
    ("part", "fault", "message"),
    [
        ("wasm", "missing", "does not have pyodide"),
        ("wasm", "truncated", "cut short"),
        ("runtime/python", "missing", "does not have python"),
        ("runtime/worker", "missing", "script could not be loaded"),
    ],
)
def test_a_broken_file_is_named_and_a_retry_recovers(reader, part, fault, message):
    reader.host.faults[part] = fault
    pipe = reader.calculator("pipe").fill(flow="31").becomes("failed")
    expect(pipe.root).to_contain_text(message)
    assert float(pipe.result("head_loss").get_attribute("data-si")) == LOSS
    expect(pipe.root.locator("[data-result]:not(.hw-answer *)")).to_have_count(0)
    pipe.page.reload()
    expect(pipe.becomes("failed").field("flow")).to_have_value("31")
    reader.host.faults.clear()
    assert pipe.press("Try again").si("head_loss") == LOSS


def test_the_wasms_type_does_not_matter(reader):
    reader.host.faults["wasm"] = "mistyped"
    assert reader.calculator("pipe", "flow=31").si("head_loss") == LOSS


def test_the_network_drops_mid_load_and_returns(reader):
    reader.host.faults["wasm"] = "cut"
    pipe = reader.calculator("pipe").fill(flow="31").becomes("failed")
    pipe.page.context.set_offline(True)
    reader.host.faults.clear()
    pipe.page.context.set_offline(False)
    assert pipe.si("head_loss") == LOSS


def test_no_webassembly(reader):
    pipe = reader.calculator("pipe", init_script="delete window.WebAssembly").becomes("failed")
    expect(pipe.root).to_contain_text("no WebAssembly")
    expect(pipe.result("head_loss")).to_contain_text("1.946")


def test_a_policy_that_blocks_webassembly(reader):
    reader.expected_errors += ("Content Security Policy",)
    reader.host.policy = reader.host.policy.replace(" 'wasm-unsafe-eval'", "")
    expect(reader.calculator("pipe").becomes("failed").root).to_contain_text("blocks WebAssembly")


def test_opened_from_disk(reader, site):
    # Material's search cannot work from disk either, and says so in the console.
    reader.expected_errors += ("file://", "Network error")
    page = reader.page()
    page.goto((site / "calculators/pipe/index.html").as_uri())
    expect(CalculatorView(page).becomes("failed").root).to_contain_text("from a file on disk")


@pytest.mark.parametrize(
    "harm",
    ["self.close()", "setTimeout(() => { for (;;); })", "setTimeout(() => { throw new Error('killed'); })"],
    ids=["dies", "hangs", "throws"],
)
def test_a_lost_worker_is_replaced(reader, harm):
    reader.expected_errors += ("killed",)
    pipe = reader.calculator("pipe").fill(c="100").becomes()
    python_worker(pipe.page).evaluate(f"() => {{ {harm} }}")
    pipe.fill(flow="31")
    expect(pipe.result("head_loss")).to_be_hidden()
    assert pipe.si("head_loss") == approx(friction(0.031, 0.15, 250, 100))


@pytest.mark.parametrize("script", [BLOCKED, FULL], ids=["blocked", "full"])
def test_no_storage(reader, script):
    page = reader.page(init_script=script, service_workers="block" if script == BLOCKED else "allow")
    if script == BLOCKED:
        page.context.route(
            "**/worker-*.js",
            lambda route: route.fulfill(response=(got := route.fetch()), body=BLOCKED + got.text()),
        )
    page.goto(reader.host.url + "guide/faq/")
    origin = page.evaluate("origin")
    page.context.new_cdp_session(page).send("Storage.overrideQuotaForOrigin", {"origin": origin, "quotaSize": 1000})
    page.goto(reader.host.url + "calculators/pipe/")
    pipe = CalculatorView(page).fill(flow="31")
    pipe.root.get_by_label("US", exact=True).check()
    assert pipe.si("head_loss") == LOSS
    # Long enough for the snapshot and the offline copy to be tried.
    page.wait_for_timeout(5000)
    page.reload()
    assert pipe.si("head_loss") == LOSS


def test_damaged_web_storage(reader):
    script = 'Storage.prototype.getItem = () => \'{"link": 5, "edits": [1]}\''
    pipe = reader.calculator("pipe", "flow=31", init_script=script)
    pipe.becomes().page.reload()
    assert pipe.si("head_loss") == LOSS


def started_from_snapshot(page):
    """Only the snapshot has every calculator imported."""
    has_pump = "pyodide.runPython(\"import sys; 'hazenwilliams.calculators.pump' in sys.modules\")"
    return python_worker(page).evaluate(has_pump)


def change_snapshot(page, change):
    """`change` is a script that alters the file's `bytes` or its `index`, which is then marked as planted."""
    page.evaluate(
        f"""async () => {{
          const [handle, index] = [await ({SNAPSHOT_FILE})(), await ({SNAPSHOT_INDEX})()];
          let bytes = new Uint8Array(await (await handle.getFile()).arrayBuffer());
          {change};
          new TextEncoder().encodeInto(JSON.stringify({{ ...index, planted: true }}).padEnd(16384), bytes);
          const file = await handle.createWritable();
          await file.write(bytes);
          await file.close();
        }}"""
    )


def test_a_damaged_offline_copy_is_mended(reader):
    pipe = reader.calculator("pipe").fill(flow="31").becomes()
    page = pipe.page
    wait_for_snapshot(page)
    wait_for_offline_copy(page)
    page.evaluate(DAMAGE, "hw-site")
    change_snapshot(page, "bytes.fill(7, 20_000, 24_000)")
    page.reload()
    assert pipe.si("head_loss") == LOSS
    reader.host.is_down = True
    page.reload()
    assert pipe.si("head_loss") == LOSS


def test_a_return_visit_starts_from_the_snapshot(reader):
    earlier = "`hw-snapshot ${__md_scope.pathname}`"
    pipe = reader.calculator("pipe", "flow=31")
    pipe.page.evaluate(f"async () => void (await caches.open({earlier}))")
    assert not started_from_snapshot(pipe.becomes().page)
    wait_for_snapshot(pipe.page)
    assert not pipe.page.evaluate(f"caches.has({earlier})")
    pipe.page.reload()
    assert pipe.si("head_loss") == LOSS
    assert started_from_snapshot(pipe.page)


@pytest.mark.parametrize(
    "change",
    [
        "bytes[bytes.length - 70_000] ^= 1",
        "bytes = bytes.slice(0, -70_000)",
        "index.worker = 'another release'",
        "index.memory = { length: 2 ** 25, at: 0, starts: [], checksum: 2 ** 23 }",
    ],
    ids=["one bit", "cut short", "another release's", "passes its check but cannot start"],
)
def test_a_bad_snapshot_is_replaced(reader, change):
    reader.expected_errors += ("magic number",)
    pipe = reader.calculator("pipe", "flow=31", service_workers="block").becomes()
    wait_for_snapshot(pipe.page)
    change_snapshot(pipe.page, change)
    pipe.page.reload()
    assert pipe.si("head_loss") == LOSS
    assert not started_from_snapshot(pipe.page)
    wait_for(pipe.page, f"await ({SNAPSHOT_INDEX})().then((index) => index && !index.planted)")


@pytest.mark.parametrize("language", ["C", "en_US.UTF-8", ""])
def test_a_language_that_is_no_language_tag(reader, language):
    script = f"Object.defineProperty(navigator, 'language', {{ value: {language!r} }})"
    assert reader.calculator("pipe", "flow=31", init_script=script).si("head_loss") == LOSS


@pytest.mark.parametrize("fault", ["missing", "truncated"])
def test_no_number_looks_live_without_the_script(reader, fault):
    reader.expected_errors = ("",)
    reader.host.faults = {next(reader.host.folder.glob("runtime/site-*.js")).name: fault}
    pipe = reader.calculator("pipe", "flow=31")
    expect(pipe.result("head_loss")).to_be_hidden()
    assert "did not start" in pipe.root.evaluate("(root) => getComputedStyle(root, '::before').content")


def test_a_fault_in_the_script_withdraws_the_answer(reader):
    reader.expected_errors += ("planted",)
    pipe = reader.calculator("pipe").becomes()
    pipe.page.evaluate("() => { window.setTimeout = () => { throw new Error('planted'); }; }")
    pipe.fill(flow="31")
    assert pipe.root.get_attribute("data-state") == "failed"
    assert pipe.root.locator("[data-result]").count() == 0


def test_a_phone_can_type_letters_and_sees_how_a_comma_was_read(reader):
    pipe = reader.calculator("pipe", is_mobile=True, has_touch=True, viewport={"width": 375, "height": 667})
    expect(pipe.root.locator("[inputmode]")).to_have_count(0)
    expect(pipe.fill(length="1,125").becomes().root.get_by_text("Read as 1125 m")).to_be_in_viewport()
