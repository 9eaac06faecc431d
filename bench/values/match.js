const variants = [
  (n) => ({ _state: 'Circle', radius: n }),
  (n) => ({ _state: 'Square', side: n }),
  (n) => ({ _state: 'Rectangle', width: n, height: n + 1 }),
]

const each = (area) => ({
  item: (n) => variants[((n * n) % 101) % 3](n),
  run: (shapes) => shapes.map(area),
})

export const contenders = {
  async Upshot() {
    const { match } = await import('@upshot/core')
    return each((shape) =>
      match(shape).case({
        Circle: ({ radius }) => 3 * radius * radius,
        Square: ({ side }) => side * side,
        Rectangle: ({ width, height }) => width * height,
      }),
    )
  },
  async 'ts-pattern'() {
    const { match } = await import('ts-pattern')
    return each((shape) =>
      match(shape)
        .with({ _state: 'Circle' }, ({ radius }) => 3 * radius * radius)
        .with({ _state: 'Square' }, ({ side }) => side * side)
        .with({ _state: 'Rectangle' }, ({ width, height }) => width * height)
        .exhaustive(),
    )
  },
  switch: () =>
    each((shape) => {
      switch (shape._state) {
        case 'Circle':
          return 3 * shape.radius * shape.radius
        case 'Square':
          return shape.side * shape.side
        case 'Rectangle':
          return shape.width * shape.height
      }
    }),
}
