const { createCanvas } = require('canvas');
const DEG = Math.PI / 180;
exports.rotationX = (deg) => {
  const [c, s] = [Math.cos(deg * DEG), Math.sin(deg * DEG)];
  return [[1, 0, 0, 0], [0, c, -s, 0], [0, s, c, 0], [0, 0, 0, 1]];
};
