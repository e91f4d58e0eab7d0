// Shows Java's nested classes as users write them. In the source, `AudioFormat.Encoding` is three declarations: a class
// that is exported only as a type, a static field that holds it, and an alias in a namespace.
import { type DeclarationReflection, type ProjectReflection, ReflectionFlag, ReflectionKind } from 'typedoc';

const NESTED_NAMES = new Map([
  ['AudioEncoding', 'AudioFormat.Encoding'],
  ['BooleanControlType', 'BooleanControl.Type'],
  ['CompoundControlType', 'CompoundControl.Type'],
  ['ControlType', 'Control.Type'],
  ['DataLineInfo', 'DataLine.Info'],
  ['EnumControlType', 'EnumControl.Type'],
  ['FileType', 'AudioFileFormat.Type'],
  ['FloatControlType', 'FloatControl.Type'],
  ['LineEventType', 'LineEvent.Type'],
  ['LineInfo', 'Line.Info'],
  ['MixerInfo', 'Mixer.Info'],
  ['PortInfo', 'Port.Info'],
]);

/** TypeDoc takes a class that is exported only as a type for an interface, and would leave out its constants. */
export function keepAsClass(declaration: DeclarationReflection): void {
  if (declaration.kindOf(ReflectionKind.Interface) && NESTED_NAMES.has(declaration.name)) {
    declaration.kind = ReflectionKind.Class;
  }
}

/** Removes each namespace that holds only a nested class, so that its outer class is listed once. */
export function dropNamespaces(project: ProjectReflection): void {
  for (const [className, nestedName] of NESTED_NAMES) {
    const [outerName] = nestedName.split('.');
    const nested = findExport(project, className, ReflectionKind.Class);
    const namespace = findExport(project, outerName, ReflectionKind.Namespace);
    if (!nested || !namespace) throw new Error(`${nestedName} is no longer declared as the class ${className}`);

    for (const member of [...(namespace.children ?? [])]) {
      if (member.kindOf(ReflectionKind.TypeAlias)) redirect(project, member, nested);
      else showAsStaticField(member);
    }
    const outer = findExport(project, outerName, ReflectionKind.Class);
    if (outer) project.mergeReflections(namespace, outer);
    else project.removeReflection(namespace);
  }
}

/** Gives each nested class its dotted name. Links use the declared names, so resolve those first. */
export function renameNestedClasses(project: ProjectReflection): void {
  for (const each of project.getReflectionsByKind(ReflectionKind.Class | ReflectionKind.ConstructorSignature)) {
    const nestedName = NESTED_NAMES.get(each.name);
    // TypeDoc would put a constructor's dotted name in quotes, so a constructor gets only the last part.
    if (nestedName) each.name = each.kindOf(ReflectionKind.Class) ? nestedName : nestedName.split('.')[1];
  }
}

function findExport(project: ProjectReflection, name: string, kind: ReflectionKind): DeclarationReflection | undefined {
  const main = project.children?.find((module) => module.name === 'sampled');
  return main?.children?.find((child) => child.name === name && child.kindOf(kind));
}

/** Removes an alias, and sends the links to it to its target. */
function redirect(project: ProjectReflection, alias: DeclarationReflection, target: DeclarationReflection): void {
  const id = project.getSymbolIdFromReflection(alias);
  project.removeReflection(alias);
  if (id) project.registerSymbolId(target, id);
}

function showAsStaticField(member: DeclarationReflection): void {
  member.kind = ReflectionKind.Property;
  member.setFlag(ReflectionFlag.Static);
}
