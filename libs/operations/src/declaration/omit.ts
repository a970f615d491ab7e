/** A copy of an object without some of its fields. */
export function omit<Of extends object, Name extends keyof Of & string>(
  object: Of,
  ...names: readonly Name[]
): Omit<Of, Name> {
  const kept = Object.entries(object).filter(([name]) => !(names as readonly string[]).includes(name));
  return Object.fromEntries(kept) as Omit<Of, Name>;
}
