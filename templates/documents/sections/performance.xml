{# 一期（part）的公司层面业绩：每项指标的来源、结果与目标，以及由此得出的比例。只有段落，可放在单元格里。 #}
{% with tested=part|performance release=part.batch.instrument.words.release %}
  {% if tested %}
    {% for metric in tested.metrics %}
      <p>
        {% for each in metric.reported %}
          根据{{ each.source|fact }}，公司{{ each.figures|fact }}。{% if each.added_back %}{{ each.added_back|fact }}。{% endif %}
        {% endfor %}
        {{ metric.outcome|fact }}
      </p>
    {% endfor %}
    <p>
      {% if tested.overall %}{{ tested.overall|fact }}{% endif %}
      因此，{% if part.ratio == 1 %}满足{% elif part.ratio %}部分满足{% else %}未满足{% endif %}公司层面业绩考核要求，
      公司层面{{ release }}比例为{{ part.ratio|short_percent }}。
    </p>
  {% else %}
    <p>经董事会认定，公司层面{{ release }}比例为{{ part.ratio|short_percent }}。理由为：{{ part.reason|unstopped|fact }}。</p>
  {% endif %}
{% endwith %}
