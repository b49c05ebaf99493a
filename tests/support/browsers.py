"""Finds or installs the browsers. A missing one is an error, never a skip."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from hwsite.progress import run_step

# Chromium builds its address bar's pop-ups for each new context, which doubles the cost of opening one.
POP_UPS = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"]
# Only the last --disable-features counts, so those of Playwright's that matter here are named again.
AS_PLAYWRIGHT = [
    "AimEnabled",
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose",
    "HttpsUpgrades",
    "LensOverlay",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PaintHolding",
    "PreconnectToSearch",
    "Translate",
]
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    f"--disable-features={','.join(POP_UPS + AS_PLAYWRIGHT)}",
]
HAS_WEBKIT_BUILDS = sys.platform == "linux"


def on_path(*names):
    return next(filter(None, map(shutil.which, names)), None)


def install_system_package(name):
    if not shutil.which("apt-get"):
        return
    as_root = [] if os.geteuid() == 0 else ["sudo"]
    if as_root:
        # Any password is asked for now, before a step's line can draw over the prompt.
        subprocess.run(["sudo", "true"])
    # A parallel test process may be installing too.
    apt = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-o", "DPkg::Lock::Timeout=300"]
    run_step("Updating the list of system packages", [*apt, "update"])
    run_step(f"Installing the system package {name}", [*apt, "install", "-y", name])


def find_chromium(playwright):
    def found():
        own = playwright.chromium.executable_path
        listed = on_path("chromium", "chromium-browser", "google-chrome")
        return os.environ.get("HW_CHROMIUM") or listed or (own if Path(own).exists() else None)

    # As root on Debian the system package is the surer way: it brings its own libraries.
    if not found() and hasattr(os, "geteuid") and os.geteuid() == 0:
        install_system_package("chromium")
    if not found():
        run_step("Downloading Chromium", [sys.executable, "-m", "playwright", "install", "chromium"])
    if not found():
        install_system_package("chromium")
    if not found():
        raise RuntimeError("No Chromium was found or could be installed. Set HW_CHROMIUM to its path.")
    return found()


def find_firefox():
    def found():
        usual = (
            "/Applications/Firefox.app/Contents/MacOS/firefox",
            r"C:\Program Files\Mozilla Firefox\firefox.exe",
        )
        return os.environ.get("HW_FIREFOX") or on_path("firefox-esr", "firefox", *usual)

    if not found():
        install_system_package("firefox-esr")
    if not found():
        raise RuntimeError("No Firefox was found or could be installed. Set HW_FIREFOX to its path.")
    return found()


def find_webkit():
    """Safari's engine, as WebKitGTK: the paths of its driver, and of the virtual screen that it needs."""

    def found():
        return os.environ.get("HW_WEBKIT_DRIVER") or on_path("WebKitWebDriver"), on_path("Xvfb")

    for path, package in zip(found(), ("webkit2gtk-driver", "xvfb"), strict=True):
        if not path:
            install_system_package(package)
    if not all(found()):
        raise RuntimeError("WebKitWebDriver or Xvfb is missing and could not be installed. Set HW_WEBKIT_DRIVER.")
    return found()


def launch_options(playwright):
    return {"executable_path": find_chromium(playwright), "args": QUIET}
