mat3 rotateZ(float angle) {
    float c = cos(angle), s = sin(angle);
    return mat3(c, -s, 0., s, c, 0., 0., 0., 1.);
}
void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    fragColor = vec4(vec3(fragCoord / iResolution.xy, 0.) * rotateZ(iTime), 1.);
}
