import { ArcRotateCamera } from '@babylonjs/core/Cameras/arcRotateCamera';
import { Engine } from '@babylonjs/core/Engines/engine';
import { HemisphericLight } from '@babylonjs/core/Lights/hemisphericLight';
import '@babylonjs/core/Materials/standardMaterial';
import { Vector3 } from '@babylonjs/core/Maths/math.vector';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder';
import { Scene } from '@babylonjs/core/scene';

const canvas = document.body.appendChild(
  Object.assign(document.createElement('canvas'), { width: innerWidth, height: innerHeight }),
);
const scene = new Scene(new Engine(canvas, true));
new ArcRotateCamera('camera', 1, 1, 4, Vector3.Zero(), scene);
new HemisphericLight('light', Vector3.Up(), scene);
CreateBox('cube', {}, scene);
scene.executeWhenReady(() =>
  requestAnimationFrame(() => {
    scene.render();
    // The same signal as the app's, so that one probe serves both.
    Object.assign(window, { frustumLab: { shown: { framesDrawn: 1 } } });
  }),
);
