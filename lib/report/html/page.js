// Filters and "show more". A section holds groups, and a group holds items.
"use strict";
document.documentElement.classList.add("scripted");

const MORE_AT_ONCE = 100;
const MOST_UNFOLDED = 6; // with more rules, all but the first few are folded into an index
const spelt = (count) => count.toLocaleString("en");

function makeButton(label, action) {
  const button = document.createElement("button");
  button.type = "button";
  button.textContent = label;
  button.addEventListener("click", action);
  return button;
}

class Group {
  constructor(element) {
    this.element = element;
    this.items = [...element.querySelectorAll(".item")];
    this.more = makeButton("", () => this.showUpTo(this.limit + MORE_AT_ONCE));
    this.more.className = "more";
    element.insertBefore(this.more, element.querySelector(".unlisted"));
    this.filter(() => true);
  }

  filter(matches) {
    this.matching = this.items.filter((item) => {
      const wanted = matches(item);
      if (item.hidden === wanted) item.hidden = !wanted;
      return wanted;
    });
    this.showUpTo(Number(this.element.dataset.first));
    return this.matching.length;
  }

  showUpTo(limit) {
    const rest = this.matching.length - limit;
    this.limit = limit;
    this.matching.forEach((item, index) => item.classList.toggle("later", index >= limit));
    this.more.hidden = rest <= 0;
    this.more.textContent =
      rest > MORE_AT_ONCE ? `Show ${MORE_AT_ONCE} more of ${spelt(rest)}` : `Show ${rest} more`;
  }
}

class Section {
  constructor(element) {
    this.groups = [...element.querySelectorAll(".group")].map((group) => new Group(group));
    this.unfold(this.groups);
    this.form = element.querySelector(".filters");
    this.status = element.querySelector(".status");
    this.form?.addEventListener("input", () => this.refresh());
    this.form?.addEventListener("submit", (event) => event.preventDefault());
  }

  unfold(groups) {
    const most = groups.length > MOST_UNFOLDED ? MOST_UNFOLDED / 2 : MOST_UNFOLDED;
    groups.forEach((group, index) => (group.element.open = index < most));
  }

  // Of a row in the matrix only the path is searched: its cells would match "failed" or "lr".
  static textOf(item) {
    const source = item.tagName === "TR" ? item.querySelector(".path") : item;
    return (item.searchText ??= source.textContent.toLowerCase());
  }

  refresh() {
    const values = new FormData(this.form);
    const words = values.get("text").toLowerCase().split(/\s+/).filter(Boolean);
    const kinds = values.getAll("kind");
    const [rule, file] = [values.get("rule"), values.get("file")];
    const filtered = Boolean(
      words.length || rule || file || this.form.querySelector("[name=kind]:not(:checked)"),
    );
    let [shown, total] = [0, 0];
    this.groups.forEach((group, index) => {
      const title = group.element.querySelector("h3")?.textContent.toLowerCase() ?? "";
      const count = group.filter(
        (item) =>
          (!rule || Number(rule) === index) &&
          (!file || item.dataset.file === file) &&
          kinds.includes(item.dataset.kind) &&
          words.every((word) => title.includes(word) || Section.textOf(item).includes(word)),
      );
      group.element.hidden = filtered && !count;
      shown += count;
      total += group.items.length;
    });
    this.unfold(this.groups.filter((group) => !group.element.hidden));
    this.status.replaceChildren();
    if (filtered) {
      const scope = file ? `, all in ${this.fileName}` : "";
      this.status.append(`Filtered: ${spelt(shown)} of ${spelt(total)} listed${scope}. `);
      this.status.append(makeButton("Show all", () => this.showOnly("", "")));
    }
  }

  showOnly(file, fileName) {
    this.form.reset();
    if (this.form.elements.file) this.form.elements.file.value = file;
    this.fileName = fileName;
    this.refresh();
  }
}

document.addEventListener("DOMContentLoaded", () => {
  const sections = {};
  for (const element of document.querySelectorAll("section")) {
    sections[element.id] = new Section(element);
  }
  document.getElementById("files").addEventListener("click", (event) => {
    const row = event.target.closest("a")?.closest("tr");
    if (row) sections.findings.showOnly(row.dataset.file, row.querySelector(".path").textContent);
  });
});

// Paper cannot be unfolded.
window.addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  const unfold = (open) => folded.forEach((details) => (details.open = open));
  unfold(true);
  window.addEventListener("afterprint", () => unfold(false), { once: true });
});
