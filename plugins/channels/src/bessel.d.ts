declare module 'bessel' {
  const bessel: { besselj(this: void, x: number, order: number): number };
  export default bessel;
}
