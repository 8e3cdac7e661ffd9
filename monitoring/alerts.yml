# Prometheus alerts for Masthead. Give each deployment a `job` of its own, and its instances the same.
groups:
  - name: masthead
    rules:
      - alert: MastheadCmsDown
        expr: max by (job) (masthead_cms_down) == 1
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: >-
            {{ $labels.job }} gets no answers from the CMS, so known pages grow old and others fail.
            The log line "The CMS is down" has the cause. Check the CMS and the API key.

      # It takes five errors, since one is a large share on a quiet night. `for` outlasts the
      # window, or a short burst would fire when it is over.
      - alert: MastheadServerErrors
        expr: |
          sum by (job) (rate(masthead_request_seconds_count{kind!="probe", status=~"5.."}[5m]))
            / sum by (job) (rate(masthead_request_seconds_count{kind!="probe"}[5m])) > 0.05
          and
          sum by (job) (increase(masthead_request_seconds_count{kind!="probe", status=~"5.."}[5m])) >= 5
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: >-
            {{ $labels.job }} answers {{ $value | humanizePercentage }} of its requests with a 5xx.
            Read the errors in its log, and run `masthead explain --live <url>` on a page that fails.

      # A series with labels is born with the value 1, which increase() does not see. So this alert
      # and the next also look for a new series. `for` keeps a missed scrape from passing as one.
      - alert: MastheadLoaderFails
        expr: |
          sum by (job, component) (
            increase(masthead_loader_seconds_count{outcome="failed"}[15m]) > 0
            or
            (masthead_loader_seconds_count{outcome="failed"} unless masthead_loader_seconds_count offset 15m)
          ) > 0
        for: 3m
        labels:
          severity: warning
        annotations:
          summary: >-
            The loader of {{ $labels.component }} failed on {{ $labels.job }}, so a page may lack that
            component. Find the page in the log, and run `masthead explain --live <url>` on it.

      - alert: MastheadComponentFails
        expr: |
          sum by (job, component) (
            increase(masthead_component_failures_total[15m]) > 0
            or
            (masthead_component_failures_total unless masthead_component_failures_total offset 15m)
          ) > 0
        for: 3m
        labels:
          severity: warning
        annotations:
          summary: >-
            {{ $labels.component }} threw on {{ $labels.job }}, so a page lacks it. The log line
            "A component failed to render" has the page and the error.

      # A scanner calls in one burst, and a CMS at each publish. So this counts the five-minute
      # spans that had a refusal, not the refusals.
      - alert: MastheadWebhookRefused
        expr: |
          count_over_time(
            sum by (job) (masthead_webhook_refusals_total - masthead_webhook_refusals_total offset 5m > 0)[6h:5m]
          ) >= 3
          unless on (job) (
            increase(masthead_publishes_total[6h]) > 0
            or
            (last_over_time(masthead_publishes_total[6h]) unless masthead_publishes_total offset 6h)
          )
        labels:
          severity: warning
        annotations:
          summary: >-
            {{ $labels.job }} keeps refusing the publish webhook, and has taken no call in six hours,
            so publishes show late. Have the CMS send REVALIDATE_SECRET as x-revalidate-secret.
            Edge disables a webhook after ten failures, so check that it is still enabled.

      - alert: MastheadPublishesSlow
        expr: |
          sum by (job) (increase(masthead_publish_seconds_sum[30m]))
            / sum by (job) (increase(masthead_publish_seconds_count[30m])) > 60
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: >-
            A publish takes {{ $value | humanizeDuration }} on average to reach its last page on
            {{ $labels.job }}. Look for slow CMS calls and loaders on the dashboard, and run
            `masthead explain --live <url>` on a page that is late.

      # At the default CMS_RATE_LIMIT, 70 calls are a second's wait.
      - alert: MastheadCmsQueueLong
        expr: max by (job) (masthead_cms_queue) > 70
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: >-
            {{ $value }} calls wait for the CMS on {{ $labels.job }}, so pages that are not cached
            are slow or get a 503. Look for a crawler or a loader that makes many calls, or raise
            CMS_RATE_LIMIT if the CMS allows it.

      # The gauge is also 0 on a host that has no Redis. So the alert ends a day after Redis was last up.
      - alert: MastheadRedisDown
        expr: |
          min by (job) (masthead_redis_up) == 0
          and
          max by (job) (max_over_time(masthead_redis_up[1d])) == 1
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: >-
            {{ $labels.job }} has lost Redis, so a publish reaches only the instance that takes the
            webhook. Check Redis and REDIS_URL.
