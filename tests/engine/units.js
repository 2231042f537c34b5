// Units from their definitions, apart from the product's own table, so that a wrong factor there shows.

/** Each unit is a factor times a product of earlier ones. What is not listed is a base unit. */
const DEFINITIONS = {
  1: [1],
  rad: [1],
  deg: [Math.PI / 180],
  km: [1e3, "m"],
  cm: [1e-2, "m"],
  mm: [1e-3, "m"],
  um: [1e-6, "m"],
  in: [25.4, "mm"],
  ft: [12, "in"],
  mi: [5280, "ft"],
  lb: [0.45359237, "kg"],
  min: [60, "s"],
  h: [60, "min"],
  day: [24, "h"],
  week: [7, "day"],
  month: [730, "h"],
  year: [8760, "h"],
  Hz: [1, "/s"],
  FIT: [1e-9, "/h"],
  FPMH: [1e-6, "/h"],
  mph: [1, "mi/h"],
  N: [1, "kg*m/s^2"],
  kN: [1e3, "N"],
  kgf: [9.80665, "N"],
  lbf: [9.80665, "lb*m/s^2"],
  kip: [1e3, "lbf"],
  Pa: [1, "N/m^2"],
  kPa: [1e3, "Pa"],
  MPa: [1e6, "Pa"],
  GPa: [1e9, "Pa"],
  bar: [1e5, "Pa"],
  psi: [1, "lbf/in^2"],
  ksi: [1e3, "psi"],
  J: [1, "N*m"],
  eV: [1.602176634e-19, "J"],
  W: [1, "J/s"],
  kW: [1e3, "W"],
  V: [1, "W/A"],
};
const BASE_UNITS = ["m", "kg", "s", "K", "A"];

/** A unit such as "ksi*in^0.5" or "/h", as its size in SI and its powers of the base units. */
export function measure(unit = "") {
  let size = 1;
  const powers = BASE_UNITS.map(() => 0);
  for (const [, operator, name, exponent = 1] of unit.matchAll(/([*/]?)([^*/^]+)(?:\^([^*/]+))?/g)) {
    const power = (operator === "/" ? -1 : 1) * exponent;
    const term = measureOne(name);
    size *= term.size ** power;
    term.powers.forEach((each, index) => (powers[index] += each * power));
  }
  return { size, powers };
}

function measureOne(name) {
  if (BASE_UNITS.includes(name)) return { size: 1, powers: BASE_UNITS.map((base) => Number(base === name)) };
  if (!Object.hasOwn(DEFINITIONS, name)) throw new Error(`add ${name} to tests/engine/units.js`);
  const [factor, definition] = DEFINITIONS[name];
  const { size, powers } = measure(definition);
  return { size: factor * size, powers };
}
