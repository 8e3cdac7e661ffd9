hostName: localhost
language: en
robots: |
  User-agent: *
  Disallow: /try
redirects:
  # A target that is only in English needs `keepLanguage: false`, or it would be a 404 in the others.
  - { from: /boats, to: /kayaks, keepLanguage: false }
  - { from: '^/tours/(.*)$', to: /trips/$1, keepQuery: true, keepLanguage: false }
  - { from: '/product.aspx?id=17', to: /kayaks/tern, keepLanguage: false }
  - { from: /spring, to: '/?utm_campaign=spring', type: 302 }
  - { from: /summer, to: /trips/island-week, type: transfer, language: en }
  - { from: /boats, to: /kajakker, language: da-DK }
  - { from: /summer, to: /trips/island-week, type: 302, keepLanguage: false }
