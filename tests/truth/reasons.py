"""Why a kind of record has no spoiler: for all four ways, or for those named."""

from tests.truth.spoilers import FAIL, MISDATE, REPLACE, WITHDRAW

NO_PASS_RESTS_ON = {
    "core.Share": "It decides who may see a record.",
    "core.Membership": "It decides who may write, and each record keeps its author.",
    "core.Supply": "It decides which factory may be given a project's pieces.",
    "core.ConflictingWrite": "A repeated request that was refused, and so changed nothing.",
    "register.Building": "A name for some storeys.",
    "register.Room": "A name for some positions. A sample keeps the positions that it covered.",
    "register.CompanyPack": "Each sheet keeps the limits that it was judged by.",
    "register.Confirmation": "It cannot be withdrawn. What a correction does to earlier work has tests of its own.",
    "register.RuleOverride": "Each sheet keeps the limits that it was judged by.",
    "factory.HoldPointSettings": "It decides whether work is stopped. A certificate reads the proof whatever it says.",
    "factory.FirstPiece": "Leave to go on making a type. It cannot change, and every piece has its own sheets.",
    "factory.Release": "Leave to go. A certificate reads the proof again, whatever the release found.",
    "factory.PaperEntry": "What others did on paper is shown as theirs, and never as a pass.",
    "site.MakerLabel": "It finds a piece, and says nothing of it.",
    "site.BoltingRules": "Each torque keeps the band that it was judged by.",
    "site.GroutingStart": "The grouting record keeps the time that it began.",
    "site.JointClosure": "It rests on passes. One made too soon opens a finding on its joint.",
    "site.BraceRemoval": "It rests on passes. One made too soon opens a finding on its storey.",
    "acceptance.Draw": "It chooses what to inspect, once. Drawing again is tried as a way to make a failure vanish.",
    "acceptance.SampleUnit": "It chooses what to inspect. Adding one is tried as a way to make a failure vanish.",
    **dict.fromkeys(
        (
            "review.DesignPart",
            "review.Review",
            "review.ReviewPart",
            "review.Ruling",
            "review.ReviewComment",
            "review.Reply",
            "review.ReviewHold",
        ),
        "The review judges the drawings. No acceptance of built work cites it.",
    ),
    "acceptance.Endorsement": "A second person's word. Giving it alone is tried as a way to make a failure vanish.",
    "documents.Content": "The words that were signed.",
    "documents.Facts": "What a document stated, to be compared with the records.",
    "documents.Signature": "Part of its document.",
    "documents.Export": "A copy of documents.",
    "documents.StoredFile": "A copy of a document.",
    "documents.Paper": "Another's paper, filed in the dossier and never judged.",
    "documents.OfficeTemplate": "The paper that a document is printed on. Each issue is checked against it.",
    "documents.Seal": "It shows who made a file.",
    **dict.fromkeys(("plans.Drawing", "plans.Placement", "plans.Pin"), "It shows where a thing is, and judges none."),
    "imports.Import": "The records that it makes are those that are spoiled here.",
    "insight.MeasuredFace": "It serves a forecast, which is never a verdict.",
}

_NO_RESULT = "It holds no result of its own."
_PERMANENT = "It cannot be taken back."
_UNDATED = "It has no date but that of its entry."
_ITS_SUBJECTS = "It belongs to one subject for good, and one made for another leaves this one with none."
_ONLY_AGAINST = "It only ever stands against a pass. Taking it away is tried as a way to make a failure vanish."

NO_SUCH_WAY = {
    "register.Instrument": {
        WITHDRAW: "Putting it out of use says nothing of earlier readings.",
        MISDATE: "Its dates are its calibrations'.",
        REPLACE: "Spoiled in the tightenings and checks that name it.",
    },
    "register.Calibration": {FAIL: "An instrument that fails gets no certificate."},
    "register.Storey": {WITHDRAW: _PERMANENT, MISDATE: _UNDATED, REPLACE: "Spoiled in the records that name it."},
    "register.PieceType": {FAIL: _NO_RESULT, WITHDRAW: _PERMANENT, MISDATE: _UNDATED},
    "register.Position": {FAIL: _NO_RESULT, WITHDRAW: _PERMANENT, MISDATE: _UNDATED},
    "register.Piece": {MISDATE: "Its dates are its batch's and its installation's."},
    "sheets.Finding": dict.fromkeys((WITHDRAW, MISDATE, REPLACE), _ONLY_AGAINST),
    "sheets.Hold": dict.fromkeys((WITHDRAW, MISDATE, REPLACE), _ONLY_AGAINST),
    "lab.SpecimenResult": {REPLACE: "Spoiled with its set."},
    "lab.InPlaceTest": {REPLACE: _ITS_SUBJECTS},
    "lab.ConcreteLot": {
        WITHDRAW: _PERMANENT,
        MISDATE: "Its period only chooses its sets.",
        REPLACE: "Its grade and period choose its sets, and nobody picks them.",
    },
    "factory.Mould": {
        WITHDRAW: "It is judged as it stood on the day, so leaving service later spoils nothing.",
        MISDATE: "Its dates are its sheets'.",
        REPLACE: "Spoiled in the casting that names it.",
    },
    "factory.EmbeddedPlate": {MISDATE: "Its dates are its sheet's."},
    "factory.Batch": {WITHDRAW: "Spoiled by the finding that scraps it."},
    "factory.BatchMaterial": {MISDATE: "Spoiled with its material lot.", REPLACE: "Spoiled with its material lot."},
    "factory.Casting": {FAIL: "Its strength is its demoulding set's.", WITHDRAW: "After the pour it stays."},
    "factory.CuringLog": {
        FAIL: "The standards only advise on temperatures, and advice never fails.",
        WITHDRAW: "Only another log supersedes it.",
        REPLACE: _ITS_SUBJECTS,
    },
    "factory.Delivery": {MISDATE: "It is evidence of nothing but the journey.", REPLACE: "Spoiled in its items."},
    "factory.DeliveryItem": {FAIL: _NO_RESULT, WITHDRAW: "Once the lorry has left, it stays.", MISDATE: _UNDATED},
    "site.Lorry": {MISDATE: "Spoiled in its pieces.", REPLACE: "Spoiled in its pieces."},
    "site.LorryPiece": {FAIL: _NO_RESULT},
    "site.Joint": {MISDATE: _UNDATED, REPLACE: "Spoiled when its wall is recast."},
    "site.Node": {WITHDRAW: "It is left out only with its joint.", MISDATE: _UNDATED},
    "site.NodeCount": {REPLACE: _ITS_SUBJECTS},
    "site.NodeDraw": {FAIL: _NO_RESULT, MISDATE: _UNDATED, REPLACE: _ITS_SUBJECTS},
    "core.Attachment": {FAIL: _NO_RESULT, MISDATE: _UNDATED, REPLACE: _ITS_SUBJECTS},
    "site.GroutMix": {FAIL: "Spoiled in the grouting that used it.", REPLACE: _ITS_SUBJECTS},
    "site.FullnessTest": {REPLACE: _ITS_SUBJECTS},
    "site.StandBy": {FAIL: "What the supervisor finds is reported as a finding."},
    "site.ConcealedAcceptance": {FAIL: "A joint that is refused has none."},
    "site.Reception": {
        WITHDRAW: "It rests on the receiving sheets, which are what the lot reads.",
        MISDATE: "It rests on the receiving sheets, which are what the lot reads.",
        REPLACE: _ITS_SUBJECTS,
    },
    "site.Installation": {FAIL: "Its results are on the installation sheet."},
    "site.WaterLot": {MISDATE: "Its dates are its tests'."},
    "site.SprayTest": {REPLACE: "Spoiled with its water test lot."},
    "acceptance.AcceptanceLot": {MISDATE: _UNDATED, REPLACE: "Opening another is tried as a way to hide a failure."},
    "documents.Document": {
        FAIL: "One that is refused was never current.",
        MISDATE: "It takes the server's time.",
        REPLACE: _ITS_SUBJECTS,
    },
}
