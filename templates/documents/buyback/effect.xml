<section key="effect" title="本次回购注销对公司的影响及后续安排">
  <statement key="effect" label="对公司业绩的影响">
    本次回购注销不会对公司的财务状况和经营成果产生重大影响，不会导致公司控制权发生变化，公司股权分布仍具备上市条件。
  </statement>
  <statement key="authority" label="是否须提交{{ s.meetings.shareholders_body }}审议" on="{{ by_authority|yesno:'authority,' }}">
    {% if by_authority %}
      根据{{ s.meetings.shareholders|fact }}的授权，本次回购注销由董事会决定，无需再提交{{ s.meetings.shareholders_body }}审议。
    {% else %}
      本次回购注销尚需提交公司{{ s.meetings.shareholders_body }}审议。
    {% endif %}
  </statement>
  <p>本次回购注销将减少公司注册资本。公司将依法通知债权人，办理股份注销及变更登记手续，并及时披露进展。</p>
</section>
