import type {
  AssociationDescription,
  AttributeDescription,
  ModelDescription,
} from '../../description/model-description';
import type { AnyModel } from '../../options';
import { SchemaError } from '../../support/errors';
import { lazy } from '../../support/lazy';
import { applyNaming } from '../../support/naming';
import { type UnknownRecord, own } from '../../support/objects';
import type { ModelContext } from '../model-context';
import { mergeAnnotations, splitModelAnnotation } from './annotations';
import { findAssociations } from './find-associations';
import { findComputed } from './find-computed';
import { entriesFor, warnOfUnusedKeys } from './per-model';

interface MemberNames {
  /** The name on the model. */
  readonly name: string;
  readonly jsonName: string;
  /** The user's keywords, as they were written. */
  readonly annotation: UnknownRecord | undefined;
}

export interface ValueMember extends MemberNames {
  readonly kind: 'attribute' | 'computed';
  readonly attribute: AttributeDescription;
}

export interface AssociationMember extends MemberNames {
  readonly kind: 'association';
  readonly association: AssociationDescription;
  readonly inline: boolean;
}

export type Member = ValueMember | AssociationMember;

/** `getterMethods` and `setterMethods` also apply to an attribute of the same name. */
function withAccessorMethods(attribute: AttributeDescription, { options }: ModelDescription): AttributeDescription {
  const [get, set] = [own(options.getterMethods, attribute.name), own(options.setterMethods, attribute.name)];
  return (get ?? set) ? { ...attribute, get: attribute.get ?? get, set: attribute.set ?? set } : attribute;
}

/** All that a model's JSON may hold, with the names and annotations that the options give it. */
export class ModelMembers {
  private readonly model: AnyModel;
  private readonly customSchema: Readonly<Record<string, UnknownRecord>> | undefined;
  private readonly modelAnnotations: UnknownRecord | undefined;
  private readonly byName = new Map<string, Member>();
  private readonly values = lazy(() => this.findValues());

  constructor(private readonly context: ModelContext) {
    this.model = context.model as unknown as AnyModel;
    this.customSchema = entriesFor(context.settings.customSchema, context.description);
    this.modelAnnotations = splitModelAnnotation(context.description).properties;
  }

  /** The attributes, the computed properties, and the associations that the options ask for or that are `named`. */
  list(named: readonly string[] = [], included: readonly string[] = []): readonly Member[] {
    const associations = findAssociations(this.context, named, included).map((found) => {
      const annotation = this.annotationOf(found.name, found.jsonName, undefined);
      return this.remember<AssociationMember>({ kind: 'association', ...found, annotation });
    });
    const all = associations.length > 0 ? [...this.values(), ...associations] : this.values();
    this.warnOfUnusedAnnotations(all);
    return all;
  }

  /** A member that was listed, by its name on the model. */
  get(name: string): Member | undefined {
    this.values();
    return this.byName.get(name);
  }

  /** Whether a name, on the model or in JSON, stands for a member, even one that no option asks for. */
  knows(name: string): boolean {
    return this.list([name]).some((member) => member.name === name || member.jsonName === name) || this.maps(name);
  }

  private maps(name: string): boolean {
    const mapped = this.context.settings.jsonAssociationMapper?.(this.model, name)[0];
    return this.context.description.associations.some((other) => other.name === name || other.name === mapped);
  }

  private findValues(): ValueMember[] {
    const { description, settings } = this.context;
    const attributes = description.attributes.map((attribute) =>
      this.toMember('attribute', withAccessorMethods(attribute, description), this.jsonNameOf(attribute)),
    );
    const computed = findComputed(this.context).map(({ attribute, isDeclared }) =>
      this.toMember(
        'computed',
        attribute,
        isDeclared ? applyNaming(attribute.name, settings.naming) : this.jsonNameOf(attribute),
      ),
    );
    if (computed.length === 0) return attributes;
    return [...attributes.filter((one) => !computed.some(({ jsonName }) => jsonName === one.jsonName)), ...computed];
  }

  private toMember(kind: ValueMember['kind'], attribute: AttributeDescription, jsonName: string): ValueMember {
    const { name } = attribute;
    const annotation = this.annotationOf(name, jsonName, attribute.annotation);
    return this.remember({ kind, name, jsonName, attribute, annotation });
  }

  private remember<T extends Member>(member: T): T {
    this.byName.set(member.name, member);
    return member;
  }

  private jsonNameOf({ name, propertyName }: AttributeDescription): string {
    const mapper = this.context.settings.jsonAttributeMapper;
    let mapped: unknown = name;
    if (mapper) mapped = mapper.length < 2 ? (mapper as (attribute: string) => string)(name) : mapper(this.model, name);
    if (mapped === name) return propertyName ?? applyNaming(name, this.context.settings.naming);
    if (typeof mapped === 'string' && mapped !== '') return mapped;
    const message = 'jsonAttributeMapper gave no name. Return a string for every attribute.';
    throw new SchemaError('invalid-option', `${this.context.description.name}.${name}`, message);
  }

  private annotationOf(name: string, jsonName: string, first: UnknownRecord | undefined): UnknownRecord | undefined {
    let annotation = mergeAnnotations(undefined, first);
    for (const table of [this.modelAnnotations, this.customSchema]) {
      if (!table) continue;
      annotation = mergeAnnotations(annotation, own(table, name));
      if (jsonName !== name) annotation = mergeAnnotations(annotation, own(table, jsonName));
    }
    return annotation;
  }

  private warnOfUnusedAnnotations(all: readonly Member[]): void {
    const { call, description } = this.context;
    const warnOfUnused = (path: string, table: object | undefined): void => {
      const keys = Object.keys(table ?? {}).filter((key) => !this.byName.has(key));
      warnOfUnusedKeys(call.warn, path, keys, () => [
        ...all.flatMap(({ name, jsonName }) => [jsonName, name]),
        ...description.associations.map(({ name }) => name),
      ]);
    };
    warnOfUnused(`customSchema.${description.name}`, this.customSchema);
    warnOfUnused(`${description.name}.jsonSchema.properties`, this.modelAnnotations);
  }
}
