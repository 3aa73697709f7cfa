import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useState } from "react";
import { type FieldError, type FieldPath, get, useFieldArray, useForm } from "react-hook-form";
import { type FormInput, formSchema } from "../gen/_typegen/index.js";
import { unboxBooking } from "../gen/booking.schema.js";
import type { Booking } from "./booking.js";
import { languages } from "./languages.js";
import { summary } from "./summary.js";

type FieldName = FieldPath<FormInput<Booking>>;

const NEW_GUEST = { name: "", age: "" };

export function BookingForm({ language }: { language: keyof typeof languages }) {
  const { labels, message } = languages[language];
  const [booked, setBooked] = useState<Booking>();
  const { control, formState, handleSubmit, register } = useForm({
    resolver: standardSchemaResolver(formSchema(unboxBooking, { message })),
    defaultValues: { guests: [NEW_GUEST], extras: [] },
  });
  const guests = useFieldArray({ control, name: "guests" });

  const error = (name: string) => {
    const text = (get(formState.errors, name) as FieldError | undefined)?.message;
    return (
      text && (
        <small role="alert" id={`${name}-error`}>
          {text}
        </small>
      )
    );
  };
  const field = (name: FieldName, label: string, type = "text", value?: string) => (
    <div className={type}>
      <label>
        {label}
        <input
          {...register(name)}
          {...(value && { value })}
          type={type}
          aria-invalid={Boolean(get(formState.errors, name))}
          aria-describedby={`${name}-error`}
        />
      </label>
      {error(name)}
    </div>
  );

  if (booked) return <output>{summary(booked)}</output>;
  return (
    <form onSubmit={handleSubmit((booking) => setBooked(booking))} lang={language} noValidate>
      <h1>{labels.title}</h1>
      {field("name", labels.name)}
      {field("email", labels.email, "email")}
      {field("address.city", labels.city)}
      {field("address.postcode", labels.postcode)}
      {field("stay.from", labels.from, "date")}
      {field("stay.to", labels.to, "date")}
      {guests.fields.map(({ id }, index) => (
        <fieldset key={id}>
          {field(`guests.${index}.name`, `${labels.guest} ${index + 1}`)}
          {field(`guests.${index}.age`, labels.age)}
          <button type="button" onClick={() => guests.remove(index)}>
            {labels.remove}
          </button>
        </fieldset>
      ))}
      <p>
        <button type="button" onClick={() => guests.append(NEW_GUEST)}>
          {labels.add}
        </button>
        {error("guests.root") ?? error("guests")}
      </p>
      {field("extras", labels.breakfast, "checkbox", "breakfast")}
      {field("extras", labels.parking, "checkbox", "parking")}
      {field("passport", labels.passport, "file")}
      {field("newsletter", labels.newsletter, "checkbox")}
      {field("terms", labels.terms, "checkbox")}
      <p>
        <button type="submit">{labels.book}</button>
      </p>
    </form>
  );
}
