"use strict";

// Formulas inside a closed <details> wait until it opens, which keeps a page with thousands of terms quick.
function isFolded(element) {
  const fold = element.closest("details:not([open])");
  return fold !== null && element.closest("summary")?.parentElement !== fold;
}

// A long page is typeset from the top in short spells, so that it can be read and used meanwhile.
function typeset(root) {
  const deadline = performance.now() + 80;
  for (const element of root.querySelectorAll(".tex:not(.done)")) {
    if (isFolded(element)) continue;
    if (performance.now() > deadline) return void setTimeout(typeset, 0, root);
    katex.render(element.textContent, element, { throwOnError: false, strict: false });
    element.classList.add("done");
  }
  markAll();
}

// Browsers hide scroll bars, so a box that scrolls is marked on each side where it goes on.
function mark(box) {
  const hidden = box.scrollWidth - box.clientWidth;
  box.classList.toggle("more-left", box.scrollLeft > 4);
  box.classList.toggle("more-right", hidden - box.scrollLeft > 4);
}

function markAll() {
  const boxes = [...document.querySelectorAll(".scroll, .table-wrapper")];
  boxes.filter((box) => box.scrollWidth > box.clientWidth || box.matches(".more-left, .more-right")).forEach(mark);
}

async function copy(button) {
  const status = document.getElementById("copied");
  try {
    const response = await fetch(button.dataset.copy);
    if (!response.ok) throw new Error(response.statusText);
    await navigator.clipboard.writeText(await response.text());
    status.textContent = "Copied.";
  } catch {
    status.textContent = "That could not be copied. Follow the format's link instead.";
  }
}

document.addEventListener("DOMContentLoaded", () => typeset(document));
document.addEventListener("scroll", (event) => event.target.matches?.(".scroll, .table-wrapper") && mark(event.target), true);
document.fonts.addEventListener("loadingdone", markAll);
window.addEventListener("resize", markAll);
document.addEventListener("toggle", (event) => typeset(event.target), true);
document.addEventListener("click", (event) => {
  const button = event.target.closest("button[data-copy]");
  if (button) copy(button);
});
