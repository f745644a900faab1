<section key="structure" title="回购注销前后公司股本结构的变动">
  {% include "documents/sections/structure.xml" %}
  <p class="note">注：变动前为{{ s.day|day }}的股本，上表只反映本次回购注销的影响，实际以登记结算机构出具的股本结构表为准。</p>
</section>
