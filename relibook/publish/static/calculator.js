// Evaluates each formula of the page at the reader's values. relibook/display/programs.py makes the data.
"use strict";

function gamma(x) {
  // Stirling's series, once the argument has been raised far enough for 20 digits.
  const Short = Decimal.clone({ precision: 70 });
  let [z, divisor] = [new Short(x), new Short(1)];
  if (z.lt(-1000)) return new Decimal(NaN);
  for (; z.lt(100); z = z.plus(1)) divisor = divisor.times(z);
  const series = [12, -360, 1260, -1680, 1188].reduce((sum, d, k) => sum.plus(z.pow(-2 * k - 1).div(d)), new Short(0));
  const logarithm = z.minus(0.5).times(z.ln()).minus(z).plus(Short.acos(-1).times(2).ln().div(2)).plus(series);
  return new Decimal(logarithm.exp().div(divisor));
}

const OPERATIONS = {
  Add: (...terms) => terms.reduce((a, b) => a.plus(b)),
  Mul: (...factors) => factors.reduce((a, b) => a.times(b)),
  Pow: (base, exponent) => base.pow(exponent),
  exp: x => x.exp(),
  gamma,
};

function evaluate(tree, values) {
  const [operation, ...parts] = tree;
  if (operation === "Symbol") return values.get(parts[0]);
  if (operation === "Number") return new Decimal(parts[0]).div(parts[1]);
  const key = JSON.stringify(tree); // A power or an exponential is slow, and often occurs again.
  if (!values.has(key)) values.set(key, OPERATIONS[operation](...parts.map(part => evaluate(part, values))));
  return values.get(key);
}

// The value as text, or null where there is none. Two nudges agree only where the formula has a limit.
function result(formula, tree, given) {
  // The nudge must vanish beside the smallest value over the largest, and a pole of order four costs its digits four times.
  const digits = 25 + 2 * Math.max(...given.map(([, value]) => Math.abs(value.e)));
  Decimal.set({ precision: 5 * digits });
  const [near, nearer] = [1000, 1].map(size => {
    const values = new Map(given.map(([name, value]) => [name, new Decimal(value)]));
    const nudge = new Decimal(`${size}e-${digits}`);
    formula.nudged.forEach((name, k) => values.set(name, values.get(name).plus(nudge.times(7 ** k))));
    formula.where.forEach(([name, part]) => values.set(name, evaluate(part, values)));
    return evaluate(tree, values);
  });
  if (!near.isFinite() || !nearer.isFinite()) return null;
  if (near.minus(nearer).abs().lte(nearer.abs().times(1e-12))) return nearer.toSignificantDigits(7).toString();
  return nearer.abs().lt(near.abs()) && near.abs().lt(1e-9) ? "0" : null;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,9})?$/i;
const Quotient = Decimal.clone({ precision: 60 });

// A number as a page prints it, such as 2×10⁻⁵, written as 2e-5.
function plain(text) {
  return text
    .replace(/[⁻⁺⁰¹²³⁴-⁹]+/g, raised => `^${raised.normalize("NFKC")}`)
    .replace(/[−–]/g, "-")
    .trim()
    .replace(/^10 *\^/, "1×10^")
    .replace(/^([^/]*?) *[×x*·] *10 *\^ *[({]?([-+]?\d+)[)}]?$/, "$1e$2"); // After a slash, it would be ambiguous.
}

function read(input, text, { smallest, largest }) {
  const refuse = reason => {
    throw new RangeError(`${input.meaning[0].toUpperCase()}${input.meaning.slice(1)}: ${reason}`);
  };
  const parts = plain(text).split(/ *\/ */);
  if (parts.length > 2 || !parts.every(part => NUMBER.test(part))) refuse("write a number, such as 0.25, 1e-6 or 1/8760.");
  const value = Quotient.div(parts[0], parts[1] ?? 1);
  if (!value.isFinite()) refuse("a number cannot be divided by zero.");
  if (value.lt(input.low) || (input.above && value.eq(input.low))) {
    refuse(`the value must be ${input.above ? "above" : "at least"} ${input.low}.`);
  }
  if (value.gt(input.high)) refuse(`the value must be at most ${input.high}.`);
  if (!value.isZero() && (value.abs().lt(smallest) || value.abs().gt(largest))) {
    refuse(`values outside ${smallest} to ${largest} are not evaluated.`);
  }
  return value;
}

function report(form, formula) {
  const texts = [...form.querySelectorAll("input")].map(field => field.value);
  const given = formula.inputs.map((input, k) => [input.name, read(input, texts[k], formula)]);
  // Outputs that version 0.2.0 stored have no list of results.
  const sides = formula.results ?? [["Correct", formula.correct], ["The paper's formula gives", formula.printed]];
  return sides
    .filter(([, tree]) => tree)
    .map(([name, tree]) => `${name}: ${result(formula, tree, given) ?? "no value that can be computed here"}`)
    .join("\n");
}

document.addEventListener("DOMContentLoaded", () => {
  for (const form of document.querySelectorAll("form.calculator")) {
    const formula = JSON.parse(form.dataset.formula);
    const update = () => {
      const output = form.querySelector("output");
      try {
        output.textContent = report(form, formula);
        output.classList.remove("refused");
      } catch (error) {
        output.textContent = error.message;
        output.classList.add("refused");
      }
    };
    form.addEventListener("input", update);
    form.addEventListener("submit", event => event.preventDefault());
    setTimeout(update);
  }
});
