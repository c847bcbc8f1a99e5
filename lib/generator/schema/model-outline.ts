import { isToMany } from '../../description/model-description';
import type { ModelInternals } from '../../sequelize/internals';
import { singularName } from '../../sequelize/read-model';
import type { OutlinedModel, OutlinedProperty } from '../../strategies/schema/model-outline';
import type { ModelContext } from '../model-context';
import { memberName } from '../properties/property-description';
import { selectProperties } from '../properties/select-properties';
import type { Selection } from '../schema-options';
import { Inliner } from './inliner';
import { withFinalSlash } from './references';

/** The outline of a model, and of the associated models that are written in place. */
export function modelOutline(root: ModelContext, rootSelection: Selection): OutlinedModel {
  const { hrefBase, limits } = root.settings;
  const inliner = new Inliner(limits.inlinedProperties);

  const heading = ({ description }: ModelContext): OutlinedModel => ({
    singularName: singularName(description),
    href: `${hrefBase ? withFinalSlash(hrefBase) : ''}${encodeURIComponent(description.name)}.json`,
  });

  function targetOf(context: ModelContext, name: string, ancestors: readonly ModelInternals[]): OutlinedModel {
    const { target } = context.associated(name);
    const outline = heading(target);
    if (inliner.admits(context, name, ancestors)) {
      inliner.later(() => (outline.properties = propertiesOf(target, [...ancestors, target.model])));
    }
    return outline;
  }

  function propertiesOf(context: ModelContext, ancestors: ModelInternals[], selection?: Selection): OutlinedProperty[] {
    return selectProperties(context, 'read', { selection, withOmitted: true, outline: true })
      .sort((left, right) => left.name.localeCompare(right.name, 'en'))
      .map((property) => {
        const { name, schema, association } = property;
        const rows = association && {
          target: targetOf(context, association.name, ancestors),
          isToMany: isToMany(association),
        };
        return { name, memberName: memberName(property), schema, association: rows };
      });
  }

  const outline = { ...heading(root), properties: propertiesOf(root, [root.model], rootSelection) };
  inliner.finish();
  return outline;
}
