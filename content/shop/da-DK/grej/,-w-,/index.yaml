title: '*'
translationOf: /gear/,-w-,
placeholders:
  headless-main:
    - component: Product
