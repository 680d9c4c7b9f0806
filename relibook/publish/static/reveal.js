// A link opens whatever folds its target. Not every browser does so by itself.
"use strict";

function reveal(hash) {
  const target = document.getElementById(decodeURIComponent(hash.slice(1)));
  for (let node = target; node; node = node.parentElement) if (node.tagName === "DETAILS") node.open = true;
  target?.scrollIntoView({ behavior: "instant" });
}

// Typesetting the mathematics moves the target.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  reveal(location.hash);
});
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("click", event => {
  if (event.target.closest("a")?.href === location.href) reveal(location.hash);
});
