#Hotstring C0
; Mine
::ty::Thanks, all
:*:j@::j@x.org
:?O:ign::ing
::b::é(){Left}
::sig::
(
Regards,
Zoë
)
