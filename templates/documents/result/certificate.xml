<section key="certificate" title="股份登记情况">
  <statement key="certificate" label="登记结算机构出具的证明及其日期">
    {{ registrar }}于{{ s.day|day }}办理完成上述股份的登记，并出具了《{{ s.issues_shares|yesno:"证券变更登记证明,过户登记确认书" }}》。
  </statement>
</section>
