/** Names, acronyms, and words of code or mathematics, which Chinese courses also leave as they are. */
const KEPT = new Set(
  `NDC OpenGL WebGL WebGPU Vulkan Direct Metal Gortler Shirley GAMES GPU CPU API OpenCV COLMAP NeRF mip Mip
  look uniform fov fovY win proj Frustum Lab iii ABC QBC lookAt viewport ortho perspective`.split(/\s+/),
);

const wordsOfTex = (tex) =>
  [...tex.matchAll(/\\text(?:rm|bf)?\{([^}]*)\}/g)].map(([, words]) => words).join(' ');

/** The English words of three letters or more in a text, which may have formulas in it. */
export const englishIn = (text) =>
  (text.replace(/\$[^$]*\$/g, wordsOfTex).match(/[A-Za-z]{3,}/g) ?? []).filter((word) => !KEPT.has(word));
