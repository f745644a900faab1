{# 一种安排的业绩考核目标。分档的列出目标值和触发值，另表列出各档的比例。 #}
<p>{% if applies_to %}{{ applies_to }}{% else %}本激励计划{% endif %}各期的业绩考核目标如下：</p>
{% with stepped=periods|steps %}
  {% if stepped %}
    <table name="业绩考核目标{% if applies_to %}（{{ applies_to }}）{% endif %}" widths="18 11 33 22 16">
      <tr><th>{{ s.words.period }}</th><th>考核年度</th><th>考核指标</th><th>目标值</th><th>触发值</th></tr>
      {% for period, goals in stepped.goals %}
        {% for goal in goals %}
          <tr>
            {% if forloop.first %}
              <td rowspan="{{ goals|length }}">{{ period.name }}</td><td rowspan="{{ goals|length }}">{{ period.tranche.year }}年</td>
            {% endif %}
            <td class="flush">{{ goal.measure|fact }}</td>
            <td>{{ goal.goal|fact }}</td>
            <td>{% for trigger in goal.triggers %}<p>{{ trigger|fact }}</p>{% empty %}—{% endfor %}</td>
          </tr>
        {% empty %}
          <tr>
            <td>{{ period.name }}</td><td>{{ period.tranche.year }}年</td>
            <td class="flush" colspan="3">{% include "documents/sections/target-statement.xml" %}</td>
          </tr>
        {% endfor %}
      {% endfor %}
    </table>
    {% ifchanged stepped.ladders stepped.rules %}
      <p>各档完成情况对应的比例如下：</p>
      <table name="各档的比例{% if applies_to %}（{{ applies_to }}）{% endif %}" widths="30 32 38">
        <tr><th>考核指标</th><th>完成情况</th><th>对应的{{ s.words.release }}比例</th></tr>
        {% for ladder in stepped.ladders %}{% for band, ratio in ladder.bands %}
          <tr>
            {% if forloop.first %}<td rowspan="{{ ladder.bands|length }}">{{ ladder.name }}</td>{% endif %}
            <td>{{ band|fact }}</td><td>{{ ratio|fact }}</td>
          </tr>
        {% endfor %}{% endfor %}
      </table>
      {% for rule in stepped.rules %}<p>{{ rule|fact }}。</p>{% endfor %}
    {% else %}
      <p>各档完成情况对应的比例及其计算方法与前述相同。</p>
    {% endifchanged %}
  {% else %}
    <table name="业绩考核目标{% if applies_to %}（{{ applies_to }}）{% endif %}" widths="21 12 67">
      <tr><th>{{ s.words.period }}</th><th>考核年度</th><th>业绩考核目标</th></tr>
      {% for period in periods %}
        <tr>
          <td>{{ period.name }}</td>
          <td>{{ period.tranche.year }}年</td>
          <td class="flush">
            {% for clause in period.tranche.condition|clauses %}
              <p>{{ clause|fact }}</p>
            {% empty %}
              {% include "documents/sections/target-statement.xml" %}
            {% endfor %}
          </td>
        </tr>
      {% endfor %}
    </table>
  {% endif %}
{% endwith %}
