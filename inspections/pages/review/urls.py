from django.urls import path
from django.utils.translation import gettext_lazy as _

from inspections.pages.kit import Buttons, Group, MenuEntry
from inspections.pages.review import comments, overview, reviews, values

urlpatterns = [
    path("s/<slug:scope>/design/", overview.DesignHome.as_view(), name="design"),
    path("s/<slug:scope>/design/rules/", overview.RulesPage.as_view(), name="design-rules"),
    path("s/<slug:scope>/design/hold/", overview.HoldPage.as_view(), name="design-hold"),
    path("s/<slug:scope>/design/values.xlsx", overview.ValuesWorkbook.as_view(), name="design-workbook"),
    path("s/<slug:scope>/design/comments/", comments.CommentList.as_view(), name="review-comments"),
    path("buildings/<uuid:pk>/design/", overview.BuildingDesign.as_view(), name="building-design"),
    path("buildings/<uuid:pk>/design/values/", values.NewPart.as_view(), name="designpart-new"),
    path("buildings/<uuid:pk>/design/review/", reviews.NewReview.as_view(), name="review-new"),
    path("piece-types/<uuid:pk>/design/", values.TypeValues.as_view(), name="piecetype-design"),
    path("design-parts/<uuid:pk>/", values.PartValues.as_view(), name="designpart"),
    path("design-parts/<uuid:pk>/remove/", values.RemovePart.as_view(), name="designpart-remove"),
    path("reviews/<uuid:pk>/", reviews.ReviewPage.as_view(), name="review"),
    path("review-parts/<uuid:pk>/", reviews.PartPage.as_view(), name="reviewpart"),
    path("review-comments/<uuid:pk>/", comments.CommentPage.as_view(), name="reviewcomment"),
    path("review-comments/<uuid:pk>/reply/", comments.ReplyPage.as_view(), name="reviewcomment-reply"),
    path("review-comments/<uuid:pk>/close/", comments.ClosePage.as_view(), name="reviewcomment-close"),
]

MENU = [MenuEntry(Group.REGISTER, _("Design review"), "design", order=35, only="project")]
PANELS = [Buttons("piecetype", values.type_buttons), Buttons(("standards", "rules-to-confirm"), overview.rules_button)]
