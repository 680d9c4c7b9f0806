// Sphinx's search ranks by this: first the claims with the number or id that was asked for, and last the manual.
var Scorer = {
  objNameMatch: 11, objPartialMatch: 6, objPrio: {}, objPrioDefault: 0, title: 15, partialTitle: 7, term: 5, partialTerm: 2,
  score: ([page, name, anchor, description, score]) => {
    if (page.includes("guide/")) return score - 1000;
    if (anchor !== `#${name}` || !description) return score;
    const query = [...document.querySelectorAll("input[name=q]")].map(field => field.value).join(" ").toLowerCase();
    if (!splitQuery(query).includes(name.split("-").pop())) return score - 2000;
    return 1000 + 2 * (query.includes("(") && name.includes("-eq-")) + description.includes("error");
  },
};
