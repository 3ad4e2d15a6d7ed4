/**
 * A deep copy of numbers, strings, booleans, arrays and plain objects. It is many times quicker than `structuredClone`.
 */
export function clone<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(clone) as T;
  const copy = { ...value };
  for (const key in copy) copy[key] = clone(copy[key]);
  return copy;
}
