using System.Text.Json.Nodes;

namespace DslMesh.Tool;

/// <summary>The numbers of a solution as JSON: their values, or in the same shape their uncertainties.</summary>
internal sealed class NumbersJson(Numbers numbers, Func<Reading, double?> pick)
{
    public static NumbersJson Values(Numbers numbers) => new(numbers, reading => reading.Value);

    public static JsonObject Uncertainties(Outcome outcome, Numbers numbers)
    {
        var writer = new NumbersJson(numbers, reading => reading.Uncertainty);
        JsonObject json = [];
        writer.AddTo(json);
        json["singularPoints"] = JsonSummary.List(outcome.Points, point => writer.WithIntensities(
            new JsonObject { ["position"] = JsonSummary.Position(point.Corner.Position, outcome.Mesh) }, point));
        return json;
    }

    public void AddTo(JsonObject json)
    {
        json["energy"] = Of(numbers.Answer.Energy);
        json[numbers.Names.TotalsKey] =
            new JsonObject(numbers.Totals.Select(total => KeyValuePair.Create(total.Group, Of(total.Components))));
        json["probes"] = JsonSummary.List(numbers.Probes, probe => new JsonObject
        {
            ["position"] = JsonSummary.Position(probe.Position, numbers.Answer.Mesh),
            ["value"] = Of(probe.Value),
            [numbers.Names.SlopeKey] = probe.Slope is null ? null : Of(probe.Slope),
        });
    }

    public JsonObject WithIntensities(JsonObject json, SingularPoint point)
    {
        CornerReadings? readings = numbers.At(point);
        json["intensities"] = JsonSummary.List(
            point.Corner.Exponents.Take(3).Select((_, i) => readings?.Intensities.ElementAtOrDefault(i)), Of);
        if (readings is { KI: not null })
        {
            json["kI"] = Of(readings.KI);
            json["kII"] = Of(readings.KII);
            json["energyReleaseRate"] = Of(readings.EnergyReleaseRate);
        }

        return json;
    }

    private JsonNode? Of(IReadOnlyList<Reading> components) =>
        components is [var only] ? Of(only) : JsonSummary.List(components, Of);

    private JsonNode? Of(Reading? reading) => reading is not null && pick(reading) is { } x ? JsonSummary.Finite(x + 0.0) : null;
}
