title: About Skarv
order: 3
fields:
  NavigationTitle: About
placeholders:
  headless-main:
    - component: Title
    - component: Container
      placeholders:
        container-{*}:
          - component: RichText
            params: { GridParameters: col-lg-6 }
            fields:
              Text: |
                <p class="lead">Skarv is Danish for cormorant: a plain bird that is very good at the
                sea.</p>
                <p>The yard began in 1987, in a net loft that the fishing fleet no longer needed.
                The first boat leaked. The second is still in use, and comes back every winter for a
                coat of varnish.</p>
                <h2>Mended for life</h2>
                <p>We repair any Skarv, of any age, for the cost of the materials. It keeps the
                boats afloat, and it shows us what to build better.</p>
                <p><a class="button" href="/about/people">Meet the people</a></p>
          - component: Image
            params: { GridParameters: col-lg-6 }
            fields:
              Image:
                src: /-/media/boathouse.jpg
                alt: A red boathouse and its jetty
                width: 1200
                height: 800
              ImageCaption: 'The workshop, and the jetty where every boat is tried.'
