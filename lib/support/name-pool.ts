/** Hands out names that differ from each other, by numbering those that would not. */
export class NamePool {
  private readonly taken = new Set<string>();
  private readonly lastNumber = new Map<string, number>();

  /** @param fold Maps the names that count as equal to one string. */
  constructor(private readonly fold: (name: string) => string = (name) => name) {}

  has(name: string): boolean {
    return this.taken.has(this.fold(name));
  }

  claim(wanted: string, separator = '_'): string {
    const key = this.fold(wanted);
    if (!this.taken.has(key)) {
      this.taken.add(key);
      return wanted;
    }
    let number = this.lastNumber.get(key) ?? 1;
    while (this.has(`${wanted}${separator}${++number}`));
    this.lastNumber.set(key, number);
    return this.claim(`${wanted}${separator}${number}`);
  }
}
