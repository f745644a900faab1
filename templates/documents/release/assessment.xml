{# 无人归属的，只列未成就所涉的考核要求。 #}
<section key="assessment" title="{{ s.words.release }}条件{{ released|yesno:'的成就情况,未成就的说明' }}">
  <p>{{ s.day|day }}，公司{{ s.meetings.board|fact }}对照《激励计划》审议了{{ s.words.release }}条件，情况如下：</p>
  <table name="{{ s.words.release }}条件成就情况" widths="{{ released|yesno:'54 46,40 60' }}">
    <tr><th>{{ s.words.release }}条件</th><th>成就情况</th></tr>
    {% if released %}
      <tr>
        <td class="flush"><p>1、公司未发生如下任一情形：</p>{% include "documents/sections/company-bars.xml" %}</td>
        <td class="flush">
          <statement key="company-eligible" label="公司是否发生法定情形" on="{{ s.insiders.is_company_barred|yesno:'barred,' }}">
            {% if not s.insiders.is_company_barred %}公司未发生前述情形，满足该项条件。{% endif %}
          </statement>
        </td>
      </tr>
      <tr>
        <td class="flush"><p>2、激励对象未发生如下任一情形：</p>{% include "documents/sections/person-bars.xml" %}</td>
        <td class="flush">
          <statement key="people-eligible" label="激励对象是否发生法定情形" on="{{ s.insiders.is_anybody_barred|yesno:'barred,' }}">
            {% if not s.insiders.is_anybody_barred %}本次可{{ s.words.release }}的激励对象未发生前述情形，满足该项条件。{% endif %}
          </statement>
        </td>
      </tr>
    {% endif %}
    {% for same in assessments %}
      <tr>
        <td class="flush">
          {% if forloop.first %}<p>{% if released %}3、{% elif is_rated %}1、{% endif %}公司层面业绩考核要求</p>{% endif %}
          <p>{% include "documents/sections/tested.xml" %}</p>
        </td>
        <td class="flush">{% include "documents/sections/performance.xml" with part=same.0.part %}</td>
      </tr>
    {% endfor %}
    {% if is_rated %}{% include "documents/release/personal.xml" %}{% endif %}
  </table>
  {% if released %}
    <p>
      综上，董事会认为{% if failed_periods %}{{ failed_periods }}的{{ s.words.release }}条件未成就；{% endif %}
      {{ met_periods }}的{{ s.words.release }}条件已经成就，{% if s.meetings.board_is_authorised %}根据{{ s.meetings.shareholders|fact }}的授权，{% endif %}
      同意为符合条件的{{ released|people }}名激励对象办理{{ s.words.release }}事宜。
    </p>
  {% endif %}
</section>
