import { extensionOf, isDeckPath, isPicturePath, isSoundPath, MODEL_EXTENSIONS } from '../input/file-kinds';
import { InputError } from '../input/input-error';
import { msg, tr } from '../language/phrases';

const VIA_BLENDER = msg`import it into Blender and export glTF, or run \`assimp export IN OUT.glb\``;
const VIA_MESHLAB = msg`open it in MeshLab or CloudCompare, and export PLY`;

/** Formats that people are likely to bring, by their extensions, with the way to convert each. */
const FORMATS: [extensions: string, name: string, remedy: string][] = [
  ['fbx', msg`an FBX file`, VIA_BLENDER],
  [
    'dae zae',
    msg`a Collada file`,
    msg`run \`assimp export IN OUT.glb\`, or open it in MeshLab and export PLY`,
  ],
  ['3mf', msg`a 3MF file`, msg`export STL from your slicer, or run \`assimp export IN OUT.glb\``],
  ['3ds', msg`a 3D Studio file`, VIA_BLENDER],
  ['usd usda usdc usdz', msg`a USD file`, msg`import it into Blender and export glTF`],
  ['x3d wrl vrml', msg`a VRML or X3D file`, VIA_MESHLAB],
  ['pcd las laz e57 pts', msg`a point cloud`, VIA_MESHLAB],
  ['blend', msg`a Blender file`, msg`export glTF from Blender`],
  ['max ma mb c4d skp', msg`a modelling program’s own file`, msg`export glTF or OBJ from that program`],
  ['step stp iges igs dxf dwg', msg`a CAD file`, msg`open it in FreeCAD, and export STL`],
  ['xlsx xls ods', msg`a spreadsheet`, msg`save it as CSV`],
  ['zip gz 7z rar', msg`an archive`, msg`unpack it, and open the model inside`],
  ['mtl bin', msg`a part of a model`, msg`open the .obj or .gltf file that goes with it`],
];

const WE_READ = msg`the models that can be read are ${MODEL_EXTENSIONS.map((extension) => `.${extension}`).join(', ')}`;

/** The error for a file whose name says that it is of a format that is not read. */
export function foreignFormat(path: string): InputError | null {
  if (isPicturePath(path))
    return new InputError(
      tr`this is a photograph or a picture, and no scene; drop it on a lesson to make a slide, or select a surface, and choose it as the texture`,
    );
  if (isDeckPath(path))
    return new InputError(
      tr`this is a PDF or Markdown file, and no scene; \`frustum-lab import\` makes a lesson of it`,
    );
  if (isSoundPath(path))
    return new InputError(tr`this is a sound, and no scene; drop it on a lesson’s step to narrate that`);
  const [, name, remedy] =
    FORMATS.find(([extensions]) => extensions.split(' ').includes(extensionOf(path))) ?? [];
  return name ? new InputError(tr`this is ${name}, and ${WE_READ}. To use it, ${remedy}`) : null;
}

export const unknownFormat = (): InputError =>
  new InputError(
    tr`this is neither a scene nor a known kind of model; scenes are .frustum files, and ${WE_READ}`,
  );
