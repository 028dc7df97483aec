import { counterpartOf, switchRule } from "../rules/list-operations";
import { packOf, rulesOf } from "../rules/packs/catalog";
import { completeOptions, type Pack } from "../rules/packs/pack";
import { addPack, chooseOptions } from "../rules/packs/pack-changes";
import type { PackOptions, Rule } from "../rules/rule";
import type { Store } from "./storage/store";

/**
 * What a pack's form shows and changes. For a pack that the user has, a change is saved at once.
 * For any other, it is held here until the pack is added.
 */
export class PackDraft {
  /** The pack's rules, as they would be added. */
  readonly rules: readonly Rule[];
  private heldOptions: PackOptions = {};
  private readonly heldOff = new Set<Rule>();

  constructor(
    readonly pack: Pack,
    private readonly store: Pick<Store, "settings" | "update">,
  ) {
    this.rules = rulesOf(pack);
  }

  get options(): PackOptions {
    return completeOptions(this.pack, this.chosen);
  }

  /** How many of the pack's rules the user lacks. */
  get missing(): number {
    return this.rules.filter((rule) => !this.stored(rule)).length;
  }

  choose(options: PackOptions): void {
    this.heldOptions = { ...this.heldOptions, ...options };
    if (this.firstStored) this.store.update(chooseOptions(this.pack, options));
  }

  isOn(part: Rule): boolean {
    return this.stored(part)?.enabled ?? !this.heldOff.has(part);
  }

  switch(part: Rule, on: boolean): void {
    const stored = this.stored(part);
    if (stored) this.store.update(switchRule(stored.id, on));
    else if (on) this.heldOff.delete(part);
    else this.heldOff.add(part);
  }

  add(): void {
    const options = this.chosen;
    const rules = this.rules.map((rule) => ({ ...rule, options, enabled: this.isOn(rule) }));
    this.store.update(addPack(this.pack, rules));
  }

  private get firstStored(): Rule | undefined {
    return this.store.settings.rules.find((rule) => packOf(rule) === this.pack);
  }

  private get chosen(): PackOptions {
    return this.firstStored?.options ?? this.heldOptions;
  }

  private stored(part: Rule): Rule | undefined {
    return counterpartOf(this.store.settings.rules, part);
  }
}
