import * as THREE from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { solidDamage } from '../../renderer/painting/damage';
import type { Frame, MeshDraw, Panel, Picture, Stroke } from '../../shared/drawing/frame';
import { fromStage } from '../../shared/drawing/panel-space';
import type { Rect } from '../../shared/maths/rect';
import { range } from '../../shared/maths/scalar';
import { xy, type Vec3 } from '../../shared/maths/vector';
import { drawOf } from './baseline';
import { letterer, letteringOf } from './demo-lettering';
import { drawShadowMap, receiveShadow } from './demo-shadow';
import { meshFor } from './three-baseline';

/** An observer whose clip space is the panel's own, with z towards it. */
const CAMERA = new THREE.OrthographicCamera(-1, 1, 1, -1, -1, 1);

const inView = (rect: Rect, point: Vec3): number[] => {
  const [x, y, z] = fromStage(rect, xy(point), point[2]);
  return [x, y, -z];
};

const made = new Map<string, THREE.Material>();
const shared = <T extends THREE.Material>(key: string, make: () => T): T =>
  (made.get(key) ?? made.set(key, make()).get(key)) as T;

/** One object for each width of line. Faint ones are mixed with the paper, since a LineMaterial has one opacity. */
function linesOf(strokes: readonly Stroke[], rect: Rect, isBackdrop: boolean): THREE.Object3D[] {
  return [...new Set(strokes.map(({ width }) => width))].map((linewidth) => {
    const own = strokes.filter(({ width }) => width === linewidth);
    const geometry = new LineSegmentsGeometry()
      .setPositions(own.flatMap(({ ends }) => ends.flatMap((end) => inView(rect, end))))
      .setColors(
        own.flatMap(({ colors }) =>
          colors.flatMap(([r, g, b, a]) => [r, g, b].map((part) => 1 + a * (part - 1))),
        ),
      );
    const material = shared(
      `${linewidth} ${isBackdrop}`,
      () => new LineMaterial({ linewidth, vertexColors: true, depthWrite: !isBackdrop }),
    );
    return Object.assign(new LineSegments2(geometry, material), { renderOrder: isBackdrop ? -1 : 0 });
  });
}

function facesOf({ solid, rect }: Panel): THREE.Object3D {
  const corners = (solid?.fills ?? []).flatMap(({ corners: all, color }) =>
    range(all.length - 2).flatMap((i) => [0, i + 1, i + 2].map((k) => ({ at: inView(rect, all[k]), color }))),
  );
  const geometry = new THREE.BufferGeometry()
    .setAttribute(
      'position',
      new THREE.Float32BufferAttribute(
        corners.flatMap(({ at }) => at),
        3,
      ),
    )
    .setAttribute(
      'color',
      new THREE.Float32BufferAttribute(
        corners.flatMap(({ color }) => color),
        4,
      ),
    );
  const options = {
    vertexColors: true,
    transparent: true,
    depthWrite: false,
    side: THREE.DoubleSide,
    forceSinglePass: true,
  };
  return new THREE.Mesh(
    geometry,
    shared('faces', () => new THREE.MeshBasicMaterial(options)),
  );
}

function sceneOf(objects: readonly THREE.Object3D[]): THREE.Scene {
  for (const object of objects) object.frustumCulled = false;
  return objects.reduce<THREE.Scene>((scene, object) => scene.add(object), new THREE.Scene());
}

/**
 * The stage as a well-written three.js demo would have it: three viewports, wide lines, a translucent frustum, views and a picture
 * that are drawn only when they change, and lettering in the page. Its geometry, layout and typesetting are all done before the clock starts.
 */
export function threeDemo(frames: readonly Frame[]): {
  element: HTMLElement;
  show(index: number): void;
  dispose(): void;
} {
  const [{ width }] = frames;
  // The canvas ends where the strip begins.
  const height = Math.max(
    ...frames.flatMap(({ panels }) =>
      panels.flatMap(({ solid, rect }) => (solid ? rect.y + rect.height : [])),
    ),
  );
  const renderer = Object.assign(new THREE.WebGLRenderer({ antialias: true, preserveDrawingBuffer: true }), {
    autoClear: false,
    outputColorSpace: THREE.LinearSRGBColorSpace,
  });
  renderer.setSize(width, height);
  const target = new THREE.WebGLRenderTarget(1, 1, { samples: 4 });
  const quad = new THREE.PlaneGeometry(2, 2);
  const pictureOn = ({
    panelFromPicture: [x, y, z, w],
    opacity,
  }: NonNullable<Panel['solid']>['pictures'][number]): THREE.Object3D => {
    const material = new THREE.MeshBasicMaterial({
      map: target.texture,
      opacity,
      transparent: opacity < 1,
      side: THREE.DoubleSide,
      forceSinglePass: true,
    });
    const mesh = Object.assign(new THREE.Mesh(quad, material), { matrixAutoUpdate: false });
    mesh.matrix.fromArray([x, y, z.map((entry) => -entry), w].flat()).transpose();
    return mesh;
  };
  let shadowMap: THREE.Texture | undefined;
  const bodiesOf = (draws: readonly MeshDraw[]): THREE.Object3D[] =>
    draws
      .filter(({ mesh }) => mesh.triangles.length > 0)
      .map((draw) => {
        const [body, light] = [meshFor(drawOf(draw)), draw.lit?.lighting.lights[0]];
        if (draw.lit && light)
          receiveShadow(
            body.material,
            light,
            draw.lit.worldFromObject,
            (shadowMap ??= drawShadowMap(renderer, light)),
          );
        return body;
      });
  const pictures = new Map<Picture, THREE.Scene>();
  // A view that looks as it did keeps its scene, which tells that it need not be drawn.
  const latest = new Map<string, { solid: NonNullable<Panel['solid']>; scene: THREE.Scene }>();
  const prepared = frames.map((frame) => {
    const picture = frame.panels.flatMap(({ solid }) => solid?.pictures ?? [])[0]?.picture;
    if (picture && !pictures.has(picture)) pictures.set(picture, sceneOf(bodiesOf(picture.meshes)));
    const views = frame.panels.flatMap((panel) => {
      const { solid, rect } = panel;
      if (!solid) return [];
      const before = latest.get(panel.id);
      if (before && !solidDamage(before.solid, solid, rect)) return { rect, scene: before.scene };
      const objects = [
        ...linesOf(solid.backdrop, rect, true),
        ...bodiesOf(solid.meshes),
        ...linesOf(solid.strokes, rect, false),
      ];
      const scene = sceneOf([...objects, ...solid.pictures.map(pictureOn), facesOf(panel)]);
      latest.set(panel.id, { solid, scene });
      return { rect, scene };
    });
    return { picture, views, lettering: letteringOf(frame) };
  });

  const element = document.createElement('div');
  renderer.domElement.style.position = 'absolute';
  element.append(renderer.domElement);
  const letter = letterer(element);
  let drawn: Picture | undefined;
  let shown: (typeof prepared)[number]['views'] = [];
  const rectsOf = (views: typeof shown): string => JSON.stringify(views.map(({ rect }) => rect));
  return {
    element,
    dispose: () => renderer.forceContextLoss(),
    show(index) {
      const { picture, views, lettering } = prepared[index];
      if (picture && picture !== drawn) {
        target.setSize(picture.width, picture.height);
        renderer.setRenderTarget(target);
        renderer.setClearColor(new THREE.Color(...picture.background.slice(0, 3)));
        renderer.clear();
        renderer.render(pictures.get((drawn = picture)) as THREE.Scene, CAMERA);
        renderer.setRenderTarget(null);
      }
      renderer.setClearColor(0xffffff);
      const isLaidOutAnew = rectsOf(views) !== rectsOf(shown);
      if (isLaidOutAnew) renderer.clear();
      renderer.setScissorTest(true);
      for (const [i, { rect, scene }] of views.entries()) {
        if (!isLaidOutAnew && scene === shown[i].scene) continue;
        const place = [rect.x, height - rect.y - rect.height, rect.width, rect.height] as const;
        renderer.setViewport(...place);
        renderer.setScissor(...place);
        if (!isLaidOutAnew) renderer.clear();
        renderer.render(scene, CAMERA);
      }
      renderer.setScissorTest(false);
      shown = views;
      letter(lettering);
    },
  };
}
