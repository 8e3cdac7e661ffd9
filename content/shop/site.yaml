hostName: localhost
virtualFolder: /shop
language: en
redirects:
  - { from: /shipping, to: /delivery, keepLanguage: false }
