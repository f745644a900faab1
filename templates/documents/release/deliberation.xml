<section key="deliberation" title="董事会审议情况">
  <p>
    {{ s.day|day }}，公司召开{{ s.meetings.board|fact }}，审议通过了{% for motion in motions %}《{{ motion|fact }}》{% endfor %}。
    {% if motions.meeting.seats and motions.meeting.present %}会议应出席董事{{ motions.meeting.seats|number }}人，实际出席{{ motions.meeting.present|number }}人。{% endif %}
    {% include "documents/sections/ballots.xml" %}
  </p>
</section>
