// The programs that call a function of C or C++. They know nothing of its types but what the compiler tells them.
import { range } from '../../shared/maths/scalar';
import type { Shape } from '../../shared/tools/check/signature';
import type { CFunction } from './c-outline';
import type { Entry } from './language';

const READING = String.raw`
static double fl_in[32], fl_out[64];
static int fl_count, fl_entry, fl_identity;
static int fl_read(void) {
  int size, i;
  if (scanf("%d %d %d", &fl_entry, &fl_identity, &size) != 3) return 0;
  for (i = 0; i < size; i++) if (scanf("%lf", fl_in + i) != 1) return 0;
  return 1;
}
/* The size of a number, or of a vector or a matrix of them, says whether they are doubles. */
static int fl_isDouble(size_t size) { return size == 8 || size == 24 || size == 32 || size == 72 || size == 128; }
static int fl_side(size_t size) { return size == 36 || size == 72 ? 3 : 4; }
static void fl_set(void *to, size_t size, int i, double value) {
  if (fl_isDouble(size)) ((double *)to)[i] = value; else ((float *)to)[i] = (float)value;
}
static void fl_fill(void *to, size_t size) {
  int side = fl_side(size), i;
  for (i = 0; i < side * side; i++) fl_set(to, size, i, fl_identity && i % (side + 1) == 0);
}
static void fl_take(const void *from, size_t size) {
  int side = fl_side(size);
  for (fl_count = 0; fl_count < side * side; fl_count++)
    fl_out[fl_count] = fl_isDouble(size) ? ((const double *)from)[fl_count] : ((const float *)from)[fl_count];
}
static void fl_print(const char *listing) {
  int i;
  printf("\n@%s", listing);
  for (i = 0; i < fl_count; i++) printf(" %.9g", fl_out[i]);
  printf("\n");
  fflush(stdout);
}
`;

export const C_PRELUDE = `#include <stdio.h>\n#include <string.h>\n${READING}`;

export const CPP_PRELUDE = String.raw`#include <cstdio>
#include <cstring>
#include <new>
#include <type_traits>
${READING}
namespace fl {
template <int N> struct rank : rank<N - 1> {};
template <> struct rank<0> {};
template <int I, class F> struct nth;
template <class A, class... B> struct nth<0, void(A, B...)> { using type = A; };
template <int I, class A, class... B> struct nth<I, void(A, B...)> : nth<I - 1, void(B...)> {};
template <class T> constexpr bool isPlain = std::is_trivially_destructible_v<T> && !std::is_polymorphic_v<T>;
template <class T> constexpr bool isPlainMatrix = isPlain<T> && (sizeof(T) == 64 || sizeof(T) == 128 || sizeof(T) == 36);
inline void push(double value) { if (fl_count < 64) fl_out[fl_count++] = value; }
template <class F> const char *each(int rows, int columns, const char *listing, F at) {
  for (int i = 0; i < rows; i++) for (int j = 0; j < columns; j++) push(at(i, j));
  return listing;
}
template <class T> auto flatten(const T &value, rank<1>) -> std::enable_if_t<std::is_arithmetic_v<T>> { push(value); }
template <class T> auto flatten(const T &all, rank<0>) -> std::enable_if_t<!std::is_arithmetic_v<T>> {
  for (const auto &one : all) fl::flatten(one, rank<1>());
}

// Eigen's plain matrices are read and written through data(), since its operators take long to instantiate.
template <class T> auto take(T &m, rank<8>) -> std::enable_if_t<std::is_same_v<T, typename T::PlainObject>, decltype(m.data(), (const char *)0)> {
  int rows = m.rows(), columns = m.cols();
  return each(rows, columns, "rows", [&](int i, int j) { return m.data()[T::IsRowMajor ? i * columns + j : j * rows + i]; });
}
template <class T> auto take(T &m, rank<7>) -> decltype(m.matrix().eval(), (const char *)0) {
  auto own = m.matrix().eval();
  return each(own.rows(), own.cols(), "rows", [&](int i, int j) { return own(i, j); });
}
template <class T> auto take(T &m, rank<6>) -> decltype(typename T::col_type(), T::length(), (const char *)0) {
  return each(T::length(), T::col_type::length(), "columns", [&](int i, int j) { return m[i][j]; });
}
template <class T> auto take(T &m, rank<5>) -> std::enable_if_t<isPlainMatrix<T>, const char *> { fl_take(&m, sizeof m); return ""; }
template <class T> auto take(T &m, rank<4>) -> decltype(m.begin(), (const char *)0) { flatten(m, rank<1>()); return ""; }
template <class T> auto take(T &m, rank<3>) -> std::enable_if_t<(sizeof(T) > 16), decltype((double)m(0, 0), (const char *)0)> {
  return each(4, 4, "", [&](int i, int j) { return m(i, j); });
}
template <class T> auto take(T &m, rank<2>) -> decltype((double)m[0][0], (const char *)0) {
  return each(4, 4, "", [&](int i, int j) { return m[i][j]; });
}
template <class T> const char *take(T &m, rank<0>);
template <class T> const char *takeAll(T &m) { fl_count = 0; return take(const_cast<std::remove_const_t<T> &>(m), rank<8>()); }
template <class T> const char *take(T &m, rank<0>) {
  if constexpr (std::is_pointer_v<T>) {
    if (m == nullptr) return "";
    if constexpr (std::is_arithmetic_v<std::remove_pointer_t<T>>) fl_take(m, sizeof *m);
    else return takeAll(*m);
  } else if constexpr (isPlain<T> && sizeof(T) == 72) fl_take(&m, sizeof m);
  return "";
}

template <class T> auto start(T &m, rank<2>) -> decltype(m.matrix().setIdentity(), void()) {
  if (fl_identity) m.matrix().setIdentity(); else m.matrix().setZero();
}
template <class T> auto start(T &m, rank<1>) -> decltype(m.assign(16, 0.f), (void)(float)m[0]) {
  m.assign(16, 0.f);
  for (int i = 0; i < 16; i += 5) m[i] = fl_identity;
}
template <class T> void start(T &m, rank<0>) { if constexpr (isPlain<T>) fl_fill(&m, sizeof m); }

template <class T> auto place(T &v, const double *at, rank<2>) -> decltype(T::SizeAtCompileTime, void()) {
  constexpr int fixed = T::SizeAtCompileTime, size = fixed < 0 ? 3 : fixed;
  if constexpr (fixed < 0) v.resize(size, 1);
  for (int i = 0; i < size; i++) v.data()[i] = i < 3 ? at[i] : 0;
}
template <class T> void place(T &v, const double *at, rank<0>) {
  float x = at[0], y = at[1], z = at[2];
  if constexpr (std::is_arithmetic_v<T> || std::is_array_v<T>) for (int i = 0; i < 3; i++) fl_set(&v, sizeof v, i, at[i]);
  else if constexpr (!std::is_constructible_v<T, float, float, float> && std::is_constructible_v<T, float, float, float, float>) v = T(x, y, z, 0.f);
  else v = T{x, y, z};
}

// Room for a parameter, or for what it points to.
template <class P> struct Slot {
  using Bare = std::remove_cv_t<std::remove_reference_t<P>>;
  using T = std::remove_cv_t<std::remove_pointer_t<Bare>>;
  alignas(64) unsigned char room[sizeof(T) + 256] = {};
  T &value = *reinterpret_cast<T *>(room);
  Slot() { if constexpr (std::is_default_constructible_v<T> && !std::is_array_v<T>) new (room) T(); }
  decltype(auto) get() { if constexpr (std::is_pointer_v<Bare>) return &value; else return (value); }
  const char *read() { decltype(auto) own = get(); return takeAll(own); }
};
struct Nothing { const char *read() { return ""; } };

// What is returned, or else what was filled in.
template <class F, class Out> void report(F call, Out &out) {
  const char *listing = "";
  fl_count = 0;
  try {
    if constexpr (std::is_void_v<decltype(call())>) call();
    else { auto result = call(); listing = takeAll(result); }
    if (fl_count == 0) listing = out.read();
  } catch (...) { listing = "error it threw an exception"; }
  fl_print(listing);
}
}
`;

/** Each argument's place among the numbers that are read. */
const offsetsOf = (shapes: readonly Shape[]): number[] =>
  shapes.map((_, i) =>
    shapes.slice(0, i).reduce((sum, shape) => sum + ({ number: 1, vector: 3 }[shape as string] ?? 0), 0),
  );

const mainOf = (calls: readonly string[]): string =>
  `int main(void) { while (fl_read()) { ${calls.map((call, i) => `if (fl_entry == ${i}) ${call}();`).join(' ')} } return 0; }\n`;

export function cppDriver(entries: readonly Entry<CFunction>[]): string {
  const callers = entries.map(({ signature, shapes }, index) => {
    const { name, parameters, namespaces, owner, isStatic, typeNames } = signature;
    const passed = shapes.flatMap((shape, i) => (shape === 'omitted' ? [] : i));
    const offsets = offsetsOf(shapes);
    const slots = passed.map((i) => {
      const setting = {
        number: `fl_${i}.value = (decltype(fl_${i})::T)fl_in[${offsets[i]}]`,
        vector: `fl::place(fl_${i}.value, fl_in + ${offsets[i]}, fl::rank<2>())`,
        out: `fl::start(fl_${i}.value, fl::rank<2>())`,
        omitted: '',
      }[shapes[i]];
      return `fl::Slot<fl::nth<${i}, fl_signature>::type> fl_${i}; ${setting};`;
    });
    const out = passed.find((i) => shapes[i] === 'out' && !/\bconst\b/.test(parameters[i].declaration));
    const hasSelf = owner && !isStatic;
    const callee = `${hasSelf ? 'fl_self.value.' : owner ? `${owner}::` : ''}${name}${typeNames.length > 0 ? `<${typeNames.map(() => 'float').join(', ')}>` : ''}`;
    return `${namespaces.map((one) => `namespace ${one} {`).join(' ')} void fl_call${index}() {
  ${typeNames.map((one) => `using ${one} = float;`).join(' ')}
  using fl_signature = void(${parameters.map(({ declaration }) => declaration).join(', ')});
  ${slots.join('\n  ')}
  ${hasSelf ? `fl::Slot<${owner}>` : 'fl::Nothing'} fl_self;
  fl::report([&] { return ${callee}(${passed.map((i) => `fl_${i}.get()`).join(', ')}); }, ${out === undefined ? 'fl_self' : `fl_${out}`});
} ${'}'.repeat(namespaces.length)}\n`;
  });
  return (
    callers.join('') +
    mainOf(entries.map(({ signature }, index) => [...signature.namespaces, `fl_call${index}`].join('::')))
  );
}

export function cDriver(entries: readonly Entry<CFunction>[]): string {
  const callers = entries.map(({ signature: { name, parameters, returns }, shapes }, index) => {
    const offsets = offsetsOf(shapes);
    const isPointer = (i: number): boolean => /\*|\[\s*\]/.test(parameters[i].declaration);
    const slots = shapes.map((shape, i) => {
      const { declaration, name: own } = parameters[i];
      const type = declaration
        .replace(new RegExp(`\\b${own}\\b(?![^]*\\b${own}\\b)`), `fl_type${i}`)
        .replace(/\b(const|restrict|static|register)\b|\*|\[\s*\]/g, ' ');
      const setting = {
        number: `fl_${i}.value = fl_in[${offsets[i]}];`,
        vector: range(3)
          .map((k) => `fl_set(&fl_${i}, sizeof(fl_type${i}), ${k}, fl_in[${offsets[i] + k}]);`)
          .join(' '),
        out: `fl_fill(&fl_${i}, sizeof(fl_type${i}));`,
        omitted: '',
      }[shape];
      return `typedef ${type}; union { double room[32]; fl_type${i} value; } fl_${i} = {{0}}; ${setting}`;
    });
    const call = `${name}(${shapes.map((_, i) => (isPointer(i) ? `(void *)&fl_${i}` : `fl_${i}.value`)).join(', ')})`;
    const out = shapes.findIndex(
      (shape, i) => shape === 'out' && !/\bconst\b/.test(parameters[i].declaration),
    );
    const taking = {
      void: `${call}; ${out < 0 ? 'fl_count = 0' : `fl_take(&fl_${out}, sizeof(fl_type${out}))`};`,
      pointer: `__typeof__(${call}) fl_result = ${call}; fl_take(fl_result, sizeof *fl_result);`,
      value: `__typeof__(${call}) fl_result = ${call}; fl_count = 0; if (sizeof fl_result >= 36) fl_take(&fl_result, sizeof fl_result);`,
    }[returns];
    return `static void fl_call${index}(void) {\n  ${slots.join('\n  ')}\n  ${taking} fl_print("");\n}\n`;
  });
  return callers.join('') + mainOf(entries.map((_, index) => `fl_call${index}`));
}
