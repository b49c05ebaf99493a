"""The main path in Firefox. Playwright drives only its own patched build, so this uses Mozilla's Marionette."""

import socket
from urllib.parse import urlencode

import pytest
from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette
from pytest import approx

from support.browsers import find_firefox
from support.cases import friction
from support.networks import GPM, TUTORIAL
from support.pages import SNAPSHOT_INDEX


@pytest.fixture
def firefox(tmp_path):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    client = Marionette(
        host="127.0.0.1",
        port=port,
        bin=find_firefox(),
        headless=True,
        gecko_log=str(tmp_path / "log"),
        workspace=str(tmp_path),
    )
    client.start_session()
    client.timeout.implicit = client.timeout.script = 60
    yield client
    client.cleanup()


def test_find_a_value_calculate_and_return_offline(firefox, host):
    def find(selector):
        return firefox.find_element(By.CSS_SELECTOR, selector)

    def expect_loss(flow):
        script = "return document.querySelector('[data-state=ready] [data-result=head_loss]')?.dataset.si ?? 0"
        Wait(firefox, timeout=60).until(
            lambda _: float(firefox.execute_script(script)) == approx(friction(flow, 0.15, 250, 120))
        )

    firefox.navigate(host.url)
    find("#hw-find").send_keys("GI")
    find(".hw-material[open] .hw-c").click()
    expect_loss(0.02)
    find("[name=flow]").clear()
    find("[name=flow]").send_keys("31")
    expect_loss(0.031)
    reads_brotli = firefox.execute_script("try { return !!new DecompressionStream('brotli') } catch { return false }")
    assert {".brotli." in path for path, _ in host.served if ".wasm" in path} == {reads_brotli}
    firefox.execute_async_script(
        "navigator.serviceWorker.ready.then(() => setTimeout(arguments[0], 3000))", sandbox=None
    )
    Wait(firefox, timeout=60).until(
        lambda _: firefox.execute_async_script(f"({SNAPSHOT_INDEX})().then(arguments[0])", sandbox=None)
    )
    host.is_down = True
    # Not refresh(), which bypasses the service worker.
    address = firefox.get_url()
    firefox.navigate("about:blank")
    firefox.navigate(address)
    expect_loss(0.031)
    assert find("[name=flow]").get_property("value") == "31"


def test_the_network_engine_runs(firefox, host):
    firefox.navigate(host.url + "calculators/network/#" + urlencode({"inp": TUTORIAL}))
    flow = firefox.find_element(By.CSS_SELECTOR, '[data-state=ready] [data-result="flow:2"]').get_attribute("data-si")
    assert float(flow) / GPM == approx(559.25, abs=0.01)
