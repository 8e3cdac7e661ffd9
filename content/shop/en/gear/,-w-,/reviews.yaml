title: Reviews
placeholders:
  headless-main:
    - component: Product
      params: { ShowReviews: '1' }
