/** A number such as `1.20e+01` as `12.0`, by moving digits, so that nothing is rounded. Other text stays as it is. */
export function withoutExponent(text: string): string {
  const match = /^([-+]?)(\d+)(?:\.(\d*))?e([-+]?\d{1,2})$/i.exec(text);
  if (!match) return text;
  const [, sign, whole, fraction = "", exponent] = match;
  const point = whole.length + Number(exponent);
  const digits = ("0".repeat(Math.max(1 - point, 0)) + whole + fraction).padEnd(point + 1, "0");
  return `${sign}${digits.slice(0, Math.max(point, 1))}.${digits.slice(Math.max(point, 1)) || "0"}`;
}
