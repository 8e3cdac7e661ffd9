title: '*'
placeholders:
  headless-main:
    - component: Product
