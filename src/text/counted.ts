/** `1 note`, `2,000 notes`, with the digits grouped as the user's device groups them. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString()} ${count === 1 ? one : many}`;
}
