#include <cstddef>
template <typename T> class Mat {
    T d[16] = {};
public:
    T& operator()(std::size_t r, std::size_t c) { return d[4 * r + c]; }
    T operator()(std::size_t r, std::size_t c) const { return d[4 * r + c]; }
};
template <typename T> Mat<T> ortho(T l, T r, T b, T t, T n, T f) {
    Mat<T> m;
    m(0, 0) = 2 / (r - l); m(0, 3) = -(r + l) / (r - l);
    m(1, 1) = 2 / (t - b); m(1, 3) = -(t + b) / (t - b);
    m(2, 2) = -2 / (f - n); m(2, 3) = -(f + n) / (f - n);
    m(3, 3) = 1;
    return m;
}
