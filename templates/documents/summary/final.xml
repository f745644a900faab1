<section key="final" title="附则">
  <p>本激励计划自{{ s.meetings.shareholders_body }}审议通过之日起生效，由董事会负责解释。</p>
</section>
