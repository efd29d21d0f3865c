"""The page of `make web`, worked with the mouse and the keys as a person would work it."""

import json
from pathlib import Path

PAGE = Path(__file__).resolve().parents[2] / "dist" / "hullpack.html"


class NestingPage:
    def __init__(self, browser, downloads):
        self.browser = browser
        self.downloads = downloads

    def open(self, width=1440, height=900, remembering=False):
        self.browser.open(PAGE, width, height)
        if not remembering and self.browser.value("localStorage.length"):
            self.browser.value("localStorage.clear()")
            self.browser.open(PAGE, width, height)
        return self

    def text(self, selector):
        return self.browser.of(selector, "textContent")

    def all(self, selector, member="textContent"):
        query = f"document.querySelectorAll({json.dumps(selector)})"
        return self.browser.value(f"[...{query}].map(found => found.{member})")

    def wait_for(self, selector):
        self.browser.wait(f"document.querySelector({json.dumps(selector)})")

    def click(self, selector):
        self.browser.of(selector, "scrollIntoView({block: 'nearest'})")
        self.browser.settle()
        self.browser.click(self.browser.spot(selector))

    def fill(self, selector, text):
        self.browser.of(selector, "focus()")
        self.browser.of(selector, "select()")
        self.browser.press("Backspace")
        self.browser.call("Input.insertText", text=str(text))
        self.browser.of(selector, "blur()")
        self.wait_until_read()

    def choose(self, selector, value):
        self.browser.of(selector, f"value = {json.dumps(str(value))}")
        self.browser.of(selector, "dispatchEvent(new Event('change', {bubbles: true}))")
        self.wait_until_read()

    def set_task(self, task):
        self.click(f"label:has([name=task][value={task}])")

    def wait_until_read(self):
        self.browser.wait("!isReading()")
        self.browser.settle()

    def drop(self, *paths):
        names = json.dumps([path.stem.replace("\\", "_") for path in paths])
        data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
        for action in ("dragEnter", "dragOver", "drop"):
            self.browser.call("Input.dispatchDragEvent", type=action, x=200, y=200, data=data)
        listed = "document.querySelector('#drawings').textContent"
        self.browser.wait(f"{names}.every(name => {listed}.includes(name))")
        self.browser.settle()
        self.wait_until_read()

    def pick_example(self, number):
        self.click(f"#examples button:nth-child({number})")
        self.wait_for("article")
        self.wait_until_read()

    def start(self):
        """Returns once the search has an answer."""
        self.click("#start")
        self.browser.wait("page.answer?.job.key === currentJob().key || !page.stop")

    def stop(self):
        if self.text("#start") == "Stop":
            self.click("#start")
        self.wait_until_done()

    def wait_until_done(self):
        self.browser.wait("!page.stop")
        self.browser.settle()

    def run(self):
        self.click("#start")
        self.wait_until_done()

    def download(self, ending, count=1):
        """The files that one button saves, in a folder of their own."""
        folder = self.downloads / str(self.browser.download_count)
        self.browser.call(
            "Browser.setDownloadBehavior",
            behavior="allow",
            downloadPath=str(folder),
            eventsEnabled=True,
        )
        wanted = self.browser.download_count + count
        self.click(f"#downloads [value='{ending}']")
        while self.browser.download_count < wanted:
            self.browser.receive()
        return sorted(folder.iterdir())

    def result(self):
        return json.loads(self.download(".json")[0].read_text())
