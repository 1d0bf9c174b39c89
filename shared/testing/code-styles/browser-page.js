const canvas = document.querySelector('#c');
const gl = canvas.getContext('webgl2');
var m4 = {
  perspective: function (fieldOfViewInRadians, aspect, near, far) {
    var f = Math.tan(Math.PI * 0.5 - 0.5 * fieldOfViewInRadians);
    var k = 1.0 / (near - far);
    return [f / aspect, 0, 0, 0, 0, f, 0, 0, 0, 0, (near + far) * k, -1, 0, 0, near * far * k * 2, 0];
  },
};
requestAnimationFrame(function draw() { gl.clear(gl.COLOR_BUFFER_BIT); requestAnimationFrame(draw); });
