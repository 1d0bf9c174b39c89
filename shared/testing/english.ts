/** Names, acronyms, and words of code or mathematics, which Chinese courses also leave as they are. */
const KEPT = new Set(
  `NDC OpenGL WebGL WebGPU Vulkan Direct Metal Gortler Shirley GAMES GPU CPU API OpenCV COLMAP NeRF mip Mip
  look uniform fov fovY sin cos tan cot log diag max min win Frustum Lab`.split(/\s+/),
);

/** The words of three letters or more that a text has outside its formulas. */
export const englishIn = (text) =>
  (
    text
      .replace(
        /\$[^$]*\$/g,
        (tex) =>
          tex
            .match(/\\text(rm|bf)?\{[^}]*\}/g)
            ?.join(' ')
            .replace(/\\text\w*/g, '') ?? '',
      )
      .match(/[A-Za-z]{3,}/g) ?? []
  ).filter((word) => !KEPT.has(word));
