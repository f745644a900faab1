"""Counts what a job costs, in the browser itself, so that no step of a test can go uncounted."""

_COUNT_FIELDS = """
const touched = new WeakSet();
document.addEventListener("input", ({ target }) => {
  if (!touched.has(target)) countField(target.name);
  touched.add(target);
}, true);
"""


class Effort:
    """Every page loaded, and every field typed into, chosen, ticked or given a file."""

    def __init__(self, page):
        self.pages, self.fields = [], []
        page.expose_function("countField", lambda name: self.fields.append(name))
        page.add_init_script(_COUNT_FIELDS)
        page.on("domcontentloaded", lambda page: self.pages.append(page.url))
        page.goto("/")
