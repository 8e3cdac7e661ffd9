title: Anmeldelser
translationOf: /gear/,-w-,/reviews
placeholders:
  headless-main:
    - component: Product
      params: { ShowReviews: '1' }
