// Draws every surface with one WebGL context, in a worker, and hands back bitmaps.
import { transfer } from 'comlink';
import {
  BufferGeometry,
  DataTexture,
  DoubleSide,
  LinearFilter,
  LinearMipmapLinearFilter,
  Mesh,
  OrthographicCamera,
  ShaderMaterial,
  WebGLRenderer,
} from 'three';
import { axesOf, magnification, type Extent } from '../../src/browser/pictures/camera.ts';
import { CONTOUR_BANDS, type Raster } from '../../src/browser/pictures/raster.ts';
import type { Model, Shot } from '../../src/browser/pictures/surface.ts';
import { geometryOf } from './geometry.ts';

const vertexShader = `
  uniform vec3 extent;
  attribute float wall;
  varying float isWall;
  varying vec3 share;
  varying vec3 seen;
  void main() {
    isWall = wall;
    share = position;
    seen = (modelViewMatrix * vec4((2.0 * position - 1.0) * extent, 1.0)).xyz;
    gl_Position = projectionMatrix * vec4(seen, 1.0);
  }`;

const fragmentShader = `
  uniform sampler2D drape;
  varying float isWall;
  varying vec3 share;
  varying vec3 seen;
  void main() {
    vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
    float light = 0.6 + 0.45 * max(0.0, dot(normal, normalize(vec3(-0.42, 0.66, 0.62))));
    vec3 colour = texture2D(drape, vec2(share.x, 1.0 - share.y)).rgb;
    float level = share.z * ${CONTOUR_BANDS}.0;
    float slope = fwidth(level);
    // A plateau that happens to lie on a contour is not inked.
    float line = slope < 2e-3 ? 0.0 : 1.0 - smoothstep(0.25, 0.95, abs(fract(level) - 0.5) / slope);
    vec3 ink = dot(colour, vec3(0.3, 0.6, 0.1)) > 0.45 ? vec3(0.16, 0.18, 0.22) : vec3(1.0);
    vec3 tear = vec3(0.88, 0.25, 0.2) * (0.25 + 0.8 * light);
    gl_FragColor = vec4(isWall > 0.5 ? tear : mix(colour * light, ink, 0.5 * line), 1.0);
  }`;

function textureOf({ pixels, width, height }: Raster): DataTexture {
  const texture = new DataTexture(new Uint8Array(pixels.buffer), width, height);
  return Object.assign(texture, {
    magFilter: LinearFilter,
    anisotropy: 4,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  });
}

const surfaces = new Map<string, { geometry: BufferGeometry; drape: DataTexture; extent: Extent }>();
const material = new ShaderMaterial({
  vertexShader,
  fragmentShader,
  side: DoubleSide,
  uniforms: { drape: { value: null }, extent: { value: [1, 1, 1] } },
});
let stage: { canvas: OffscreenCanvas; renderer: WebGLRenderer } | undefined;

/** Makes a new context if the last was lost. Throws where there is no WebGL. */
function liveStage() {
  if (stage && !stage.renderer.getContext().isContextLost()) return stage;
  stage?.renderer.dispose();
  const canvas = new OffscreenCanvas(1, 1);
  return (stage = { canvas, renderer: new WebGLRenderer({ canvas, antialias: true, alpha: true }) });
}

export function forgetSurface(id: string): void {
  surfaces.get(id)?.geometry.dispose();
  surfaces.get(id)?.drape.dispose();
  surfaces.delete(id);
}

/** The model need only be sent when it changes. Null means that it is not known here, and must be sent again. */
export function drawSurface(id: string, { camera, size, pixelRatio }: Shot, model?: Model): ImageBitmap | null {
  if (model) {
    forgetSurface(id);
    surfaces.set(id, { geometry: geometryOf(model), drape: textureOf(model.drape), extent: model.extent });
  }
  const surface = surfaces.get(id);
  if (!surface) return null;
  const { canvas, renderer } = liveStage();
  const width = Math.round(size.width * pixelRatio);
  const height = Math.round(size.height * pixelRatio);
  if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);

  const unit = 2 * magnification(size, camera, surface.extent);
  const eye = new OrthographicCamera(
    -size.width / unit,
    size.width / unit,
    size.height / unit,
    -size.height / unit,
    -3,
    3,
  );
  const { up, back } = axesOf(camera);
  eye.up.set(...up);
  eye.position.set(...back);
  eye.lookAt(0, 0, 0);

  material.uniforms.drape.value = surface.drape;
  material.uniforms.extent.value = surface.extent;
  material.uniformsNeedUpdate = true;
  renderer.render(Object.assign(new Mesh(surface.geometry, material), { frustumCulled: false }), eye);
  const bitmap = canvas.transferToImageBitmap();
  return transfer(bitmap, [bitmap]);
}
